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
import java.util.Objects;

/** Files under {@code state-dir}. They hold device configuration, so others may not read them. */
final class StateFiles {
  private StateFiles() {}

  /** Creates a file and its folders, unless it exists. */
  static void create(Path file) throws IOException {
    if (Files.exists(file)) {
      return;
    }
    createFolderOf(file.toAbsolutePath());
    if (isPosix(file)) {
      Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-r-----")));
    } else {
      Files.createFile(file);
    }
  }

  private static void createFolderOf(Path child) throws IOException {
    Path folder = child.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      createFolderOf(folder);
      Files.createDirectories(folder);
      sync(Objects.requireNonNull(folder.getParent()));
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
