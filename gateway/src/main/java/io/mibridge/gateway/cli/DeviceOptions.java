package io.mibridge.gateway.cli;

import io.mibridge.gateway.config.ConfigLoader;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.inspect.Contact;
import io.mibridge.gateway.inspect.LiveDevice;
import io.mibridge.gateway.inspect.Replay;
import io.mibridge.gateway.server.Setup;
import io.mibridge.mapping.text.Nearest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of commands that read one device: an address, a configured target or a recording. */
final class DeviceOptions {
  @Mixin private final SnmpSecrets secrets = new SnmpSecrets();
  @Mixin private final SnmpOptions snmp = new SnmpOptions();
  @Mixin private final TreeOptions folders = new TreeOptions();

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Take everything from this file. ADDRESS is then a target's name.")
  private @Nullable Path config;

  @Option(
      names = "--recording",
      paramLabel = "FILE",
      description = "Read a .snmprec file or saved snmpwalk output instead of a device.")
  private @Nullable Path recording;

  private @Nullable Setup setup;

  boolean isRecording() {
    return recording != null;
  }

  boolean isConfigured() {
    return config != null;
  }

  Trees trees() {
    return config == null ? folders.load() : setup(config).trees();
  }

  /** Runs work on a device that has been seen to answer, and gives its exit status. */
  int with(@Nullable String address, Trees trees, Screen screen, ToIntFunction<LiveDevice> work)
      throws IOException {
    if (recording == null) {
      return run(target(address), trees, work);
    }
    if (address != null) {
      throw CommandException.usage("give an address or --recording, not both");
    }
    try (Replay replay = new Replay(Inputs.recording(recording, trees.catalog(), screen))) {
      return run(folders.apply(replay.target()).build(), trees, work);
    }
  }

  private TargetConfig target(@Nullable String address) {
    if (address == null) {
      throw CommandException.usage("give the device's address, such as 192.0.2.1 or edge-1:1161");
    }
    if (config == null) {
      return folders.apply(snmp.target(address, secrets)).build();
    }
    Map<String, TargetConfig> targets = setup(config).config().targets();
    TargetConfig target = targets.get(address);
    if (target == null) {
      throw CommandException.usage(
          config + " has no target '" + address + "'" + Nearest.hint(address, targets.keySet()));
    }
    return target;
  }

  private Setup setup(Path file) {
    if (setup == null) {
      setup = Setup.load(ConfigLoader.load(file, System.getenv()), warning -> {});
    }
    return setup;
  }

  private static int run(TargetConfig target, Trees trees, ToIntFunction<LiveDevice> work) {
    try (LiveDevice device = new LiveDevice(target, trees)) {
      Contact.Failure failure = Contact.check(device);
      if (failure != null) {
        throw new CommandException(
            failure.cause() == Contact.Cause.SILENCE
                ? CommandException.NO_ANSWER
                : CommandException.REFUSED,
            failure.message());
      }
      return work.applyAsInt(device);
    }
  }
}
