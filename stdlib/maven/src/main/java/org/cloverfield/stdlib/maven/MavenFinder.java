package org.cloverfield.stdlib.maven;

import eu.maveniverse.maven.mima.context.Context;
import eu.maveniverse.maven.mima.context.ContextOverrides;
import eu.maveniverse.maven.mima.runtime.standalonestatic.StandaloneStaticRuntime;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cloverfield.stdlib.jvm.JavaLibraries;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;
import org.eclipse.aether.util.artifact.JavaScopes;
import org.eclipse.aether.util.filter.DependencyFilterUtils;

/**
 * Resolves a library as Maven would for this user: with the same repositories, mirrors and logins.
 */
public final class MavenFinder implements JavaLibraries.Finder {
  @Override
  public List<Path> find(String coordinates) throws IOException {
    // A user who asks again has mended something, so no failure is remembered.
    ContextOverrides overrides =
        ContextOverrides.create()
            .withUserSettings(true)
            .snapshotUpdatePolicy(ContextOverrides.SnapshotUpdatePolicy.ALWAYS)
            .build();
    try (Context maven = new StandaloneStaticRuntime().create(overrides)) {
      CollectRequest wanted =
          new CollectRequest(
              List.of(new Dependency(new DefaultArtifact(coordinates), JavaScopes.RUNTIME)),
              null,
              maven.remoteRepositories());
      DependencyRequest request =
          new DependencyRequest(wanted, DependencyFilterUtils.classpathFilter(JavaScopes.RUNTIME));
      return maven
          .repositorySystem()
          .resolveDependencies(maven.repositorySystemSession(), request)
          .getArtifactResults()
          .stream()
          .filter(result -> result.getArtifact().getExtension().equals("jar"))
          .map(result -> result.getArtifact().getFile().toPath())
          .toList();
    } catch (DependencyResolutionException | IllegalStateException failure) {
      Throwable cause = failure;
      while (cause.getCause() != null && cause.getCause().getMessage() != null) {
        cause = cause.getCause();
      }
      throw new IOException(cause.getMessage(), failure);
    }
  }
}
