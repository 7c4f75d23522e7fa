package io.mibridge.gateway;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.time.Clock;
import java.time.Instant;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String[] ON_THE_LOOP = {
    "..gateway.agent..",
    "..gateway.store..",
    "..gateway.feed..",
    "..gateway.trap..",
    "..gateway.device.."
  };

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("test-classes") && !location.contains("-test/"))
          .importPackages("io.mibridge.mapping", "io.mibridge.gateway");

  @Test
  void mappingKnowsNoNetworkOrFramework() {
    noClasses()
        .that()
        .resideInAPackage("io.mibridge.mapping..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.net..",
            "java.nio.channels..",
            "io.netty..",
            "io.grpc..",
            "com.google.protobuf..",
            "reactor..",
            "org.snmp4j..",
            "io.mibridge.gateway..")
        .check(PRODUCT);
  }

  @Test
  void mappingAndDevicesStartNoThreadAndReadNoClock() {
    for (String[] packages : new String[][] {{"io.mibridge.mapping.."}, ON_THE_LOOP}) {
      noClasses()
          .that()
          .resideInAnyPackage(packages)
          .should()
          .dependOnClassesThat()
          .belongToAnyOf(Thread.class, Clock.class, Executors.class)
          .orShould()
          .callMethod(System.class, "nanoTime")
          .orShould()
          .callMethod(System.class, "currentTimeMillis")
          .orShould()
          .callMethod(Instant.class, "now")
          .check(PRODUCT);
    }
  }

  @Test
  void onlyTheWireAdapterTouchesSnmp4j() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..gateway.snmp.wire..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.snmp4j..")
        .check(PRODUCT);
  }

  @Test
  void devicesKnowNeitherTheWireNorGnmi() {
    noClasses()
        .that()
        .resideInAnyPackage(ON_THE_LOOP)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..gateway.snmp.wire..", "io.netty..", "io.grpc..", "io.mibridge.gnmi..")
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.mibridge.(*).(*)..").should().beFreeOfCycles().check(PRODUCT);
  }
}
