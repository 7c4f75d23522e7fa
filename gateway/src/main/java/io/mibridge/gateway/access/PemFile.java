package io.mibridge.gateway.access;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.mibridge.mapping.text.InvalidInputException;
import io.mibridge.mapping.text.Problem;
import io.mibridge.mapping.text.TextDecoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** A PEM file as it was when read. Mistakes are InvalidInputExceptions that name the file. */
record PemFile(Path path, String text) {
  private static final int MAX_BYTES = 4 << 20;
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END \\1-----", Pattern.DOTALL);

  record Block(String label, String body) {
    byte[] der() {
      return Base64.getMimeDecoder().decode(body.getBytes(US_ASCII));
    }

    @Override
    public String toString() {
      return label;
    }
  }

  static PemFile read(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw mistake(path, "larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
      }
      return new PemFile(path, TextDecoder.lenient(bytes));
    } catch (NoSuchFileException e) {
      throw mistake(path, "no such file");
    } catch (AccessDeniedException e) {
      throw mistake(path, "no permission to read the file");
    } catch (IOException e) {
      throw mistake(path, "cannot read the file: " + e.getMessage());
    }
  }

  List<Block> blocks() {
    List<Block> blocks =
        BLOCK
            .matcher(text)
            .results()
            .map(found -> new Block(found.group(1), found.group(2)))
            .toList();
    // A file caught while it is being written must not pass for a shorter chain.
    if (blocks.size() != text.split("-----BEGIN ", -1).length - 1) {
      throw mistake("a PEM block has no END line");
    }
    return blocks;
  }

  List<X509Certificate> certificates() {
    List<X509Certificate> certificates = new ArrayList<>();
    try {
      CertificateFactory x509 = CertificateFactory.getInstance("X.509");
      for (Block block : blocks()) {
        if (block.label().equals("CERTIFICATE")) {
          certificates.add(
              (X509Certificate) x509.generateCertificate(new ByteArrayInputStream(block.der())));
        }
      }
    } catch (CertificateException | IllegalArgumentException e) {
      throw mistake("certificate " + (certificates.size() + 1) + " is damaged");
    }
    if (certificates.isEmpty()) {
      throw mistake("holds no PEM certificate (BEGIN CERTIFICATE)");
    }
    return certificates;
  }

  InvalidInputException mistake(String message) {
    return mistake(path, message);
  }

  private static InvalidInputException mistake(Path path, String message) {
    return new InvalidInputException(List.of(new Problem(path.toString(), 0, message)));
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
