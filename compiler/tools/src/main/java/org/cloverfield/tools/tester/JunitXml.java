package org.cloverfield.tools.tester;

import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** The report that servers for continuous integration read. */
public final class JunitXml {
  /** What XML has no way to write. */
  private static final Pattern UNWRITABLE =
      Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

  private JunitXml() {}

  public static String of(List<FileRun> runs) throws XMLStreamException {
    StringWriter text = new StringWriter();
    XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
    out.writeStartDocument("UTF-8", "1.0");
    start(out, "testsuites");
    for (FileRun run : runs) {
      List<TestResult> results = run.results();
      start(
          out,
          "testsuite",
          "name",
          run.file(),
          "tests",
          results.size(),
          "failures",
          results.stream().filter(TestResult::failed).count(),
          "errors",
          0,
          "skipped",
          results.stream().filter(TestResult::skipped).count(),
          "time",
          seconds(results.stream().mapToDouble(TestResult::seconds).sum()));
      for (TestResult result : results) {
        start(
            out,
            "testcase",
            "name",
            result.name(),
            "classname",
            run.file(),
            "time",
            seconds(result.seconds()));
        if (result.skipped()) {
          out.writeEmptyElement("skipped");
        } else if (result.failed()) {
          start(out, "failure", "message", (result.place() + ": " + result.description()).strip());
          out.writeCharacters(writable(result.faults()));
          out.writeEndElement();
        }
        out.writeEndElement();
      }
      start(out, "system-out");
      out.writeCharacters(writable(run.output()));
      out.writeEndElement();
      out.writeEndElement();
    }
    out.writeEndDocument();
    return text + "\n";
  }

  private static void start(XMLStreamWriter out, String name, Object... attributes)
      throws XMLStreamException {
    out.writeCharacters("\n");
    out.writeStartElement(name);
    for (int i = 0; i < attributes.length; i += 2) {
      out.writeAttribute(attributes[i].toString(), writable(attributes[i + 1].toString()));
    }
  }

  private static String seconds(double time) {
    return String.format(Locale.ROOT, "%.3f", time);
  }

  private static String writable(String text) {
    return UNWRITABLE.matcher(text).replaceAll("\uFFFD");
  }
}
