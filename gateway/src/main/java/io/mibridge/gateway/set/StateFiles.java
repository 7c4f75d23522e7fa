package io.mibridge.gateway.set;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;

/** Files under {@code state-dir}. They hold device configuration, so others may not read them. */
final class StateFiles {
  private StateFiles() {}

  /** Creates a file and its folders, unless it exists. */
  static void create(Path file) throws IOException {
    if (Files.exists(file)) {
      return;
    }
    createFolder(file.toAbsolutePath().getParent());
    if (isPosix(file)) {
      Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-r-----")));
    } else {
      Files.createFile(file);
    }
  }

  private static void createFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      createFolder(folder.getParent());
      Files.createDirectories(folder);
      sync(folder.getParent());
    }
  }

  /** Makes the names in a folder durable. False where the system has no way to. */
  static boolean sync(Path folder) throws IOException {
    if (!isPosix(folder)) {
      return false;
    }
    try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
      channel.force(true);
    }
    return true;
  }

  /** The JDK leaves the reason out of some messages. */
  static String cause(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException inTheWay) {
      return inTheWay.getFile() + " is not a folder";
    }
    return e instanceof FileSystemException failure && failure.getReason() != null
        ? failure.getReason()
        : String.valueOf(e.getMessage());
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
