package org.sonde.engine.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Tree;

/** The content of the files and folders that a simulator's options name. */
final class FileDigests {
  /** The files of a larger folder are not listed one by one, which would swell the journal. */
  private static final int MOST_LISTED = 1000;

  private final Map<Path, String> digests = new HashMap<>();
  private final Tree members = new Tree();

  /** A digest of a file, or of the names and contents in a folder. */
  String of(Path root) {
    return digests.computeIfAbsent(root, this::digest);
  }

  /** A checksum for each file in the folders seen so far, so that a changed one can be named. */
  Tree members() {
    return members;
  }

  private String digest(Path root) {
    if (!Files.exists(root)) {
      return "missing";
    }
    try (Stream<Path> tree = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      List<Path> files = tree.filter(Files::isRegularFile).sorted().toList();
      for (Path file : files) {
        String name = root.relativize(file).toString();
        sha.update(name.getBytes(StandardCharsets.UTF_8));
        CRC32 own = new CRC32();
        try (InputStream in = Files.newInputStream(file)) {
          in.transferTo(
              new CheckedOutputStream(
                  new DigestOutputStream(OutputStream.nullOutputStream(), sha), own));
        }
        if (!name.isEmpty() && files.size() <= MOST_LISTED) {
          members.with(root.getFileName() + "/" + name, Long.toHexString(own.getValue()));
        }
      }
      return HexFormat.of().formatHex(sha.digest(), 0, 8);
    } catch (IOException e) {
      throw TextFiles.unreadable(root, e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
