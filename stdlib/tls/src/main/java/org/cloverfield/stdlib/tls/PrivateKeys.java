package org.cloverfield.stdlib.tls;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.interfaces.RSAKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.function.Supplier;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Reads the private key that belongs to a certificate's public key, its <em>mate</em>. */
final class PrivateKeys {
  private static final int SEQUENCE = 0x30;
  private static final int OCTET_STRING = 4;
  private static final byte[] VERSION_ZERO = {2, 1, 0};

  private PrivateKeys() {}

  static PrivateKey fromPem(byte[] file, PublicKey mate, Supplier<String> password)
      throws GeneralSecurityException {
    for (Pem block : Pem.blocks(file)) {
      if (block.body().contains("DEK-Info:")) {
        throw TlsCommands.error(
            "the private key has OpenSSL's old encryption: convert it with \"openssl pkcs8"
                + " -topk8\"");
      }
      if (block.label().equals("ENCRYPTED PRIVATE KEY")) {
        return fromDer(decrypt(block.bytes(), password.get()), mate);
      }
      if (block.label().endsWith("PRIVATE KEY")) {
        return fromDer(block.bytes(), mate);
      }
    }
    throw TlsCommands.error("no private key: give -keyfile or -key");
  }

  private static byte[] decrypt(byte[] der, String password) {
    try {
      EncryptedPrivateKeyInfo info = new EncryptedPrivateKeyInfo(der);
      SecretKeyFactory factory = SecretKeyFactory.getInstance(info.getAlgName());
      Cipher cipher = Cipher.getInstance(info.getAlgName());
      cipher.init(
          Cipher.DECRYPT_MODE,
          factory.generateSecret(new PBEKeySpec(password.toCharArray())),
          info.getAlgParameters());
      return info.getKeySpec(cipher).getEncoded();
    } catch (IOException | GeneralSecurityException failure) {
      throw TlsCommands.error("unable to decrypt the private key: " + failure.getMessage());
    }
  }

  /** Takes PKCS #8, or the bare RSA or EC key that such a one wraps. */
  static PrivateKey fromDer(byte[] der, PublicKey mate) throws GeneralSecurityException {
    KeyFactory factory = KeyFactory.getInstance(mate.getAlgorithm());
    PrivateKey key;
    try {
      key = factory.generatePrivate(new PKCS8EncodedKeySpec(der));
    } catch (InvalidKeySpecException bare) {
      byte[] whole = element(SEQUENCE, VERSION_ZERO, algorithmOf(mate), element(OCTET_STRING, der));
      key = factory.generatePrivate(new PKCS8EncodedKeySpec(whole));
    }
    if (!matches(key, mate)) {
      throw TlsCommands.error("private key does not match the certificate public key");
    }
    return key;
  }

  private static boolean matches(PrivateKey key, PublicKey mate) throws GeneralSecurityException {
    if (key instanceof RSAKey own && mate instanceof RSAKey other) {
      return own.getModulus().equals(other.getModulus());
    }
    String algorithm = key.getAlgorithm();
    Signature signature =
        Signature.getInstance(algorithm.equals("EC") ? "SHA256withECDSA" : algorithm);
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(mate);
    return signature.verify(signed);
  }

  /** The first element inside a public key. It names the algorithm, and is short. */
  private static byte[] algorithmOf(PublicKey key) {
    byte[] der = key.getEncoded();
    int start = der[1] >= 0 ? 2 : 2 + (der[1] & 0x7F);
    return Arrays.copyOfRange(der, start, start + 2 + (der[start + 1] & 0x7F));
  }

  private static byte[] element(int tag, byte[]... parts) {
    int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    ByteArrayOutputStream der = new ByteArrayOutputStream();
    der.write(tag);
    if (length > 0xFF) {
      der.write(0x82);
      der.write(length >> 8);
    } else if (length > 0x7F) {
      der.write(0x81);
    }
    der.write(length);
    Arrays.stream(parts).forEach(der::writeBytes);
    return der.toByteArray();
  }
}
