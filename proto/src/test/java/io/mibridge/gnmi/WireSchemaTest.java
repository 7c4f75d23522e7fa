package io.mibridge.gnmi;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Descriptors.MethodDescriptor;
import com.google.protobuf.Descriptors.OneofDescriptor;
import io.mibridge.gnmi.ext.GnmiExtProto;
import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** The compiled schema must be gNMI 0.10.0, with nothing missing and nothing added. */
class WireSchemaTest {
  private final List<String> rows = new ArrayList<>();

  @Test
  void descriptorsEqualThePublishedTable() throws IOException {
    List<String> table = Files.readAllLines(Outside.shared("gnmi/wire.tsv"));
    for (FileDescriptor file : List.of(GnmiProto.getDescriptor(), GnmiExtProto.getDescriptor())) {
      file.getMessageTypes().forEach(message -> addMessage(file.getPackage(), message));
      file.getEnumTypes().forEach(this::addEnum);
      file.getServices().forEach(service -> service.getMethods().forEach(this::addMethod));
    }
    assertThat(rows).containsExactlyInAnyOrderElementsOf(table.subList(1, table.size()));
  }

  @Test
  void theServiceOptionGivesTheVersion() {
    FieldDescriptor option = GnmiProto.gnmiService.getDescriptor();
    assertThat(GnmiProto.getDescriptor().getExtensions()).containsExactly(option);
    assertThat(option.getFullName()).isEqualTo("gnmi.gnmi_service");
    assertThat(option.getNumber()).isEqualTo(1001);
    assertThat(GnmiProto.getDescriptor().getOptions().getExtension(GnmiProto.gnmiService))
        .isEqualTo("0.10.0");
  }

  private void addMessage(String parent, Descriptor message) {
    if (message.getOptions().getMapEntry()) {
      return;
    }
    add(message.getOptions().getDeprecated(), "message", parent, message.getName(), "", "", "", "");
    message.getFields().forEach(this::addField);
    message.getEnumTypes().forEach(this::addEnum);
    message.getNestedTypes().forEach(nested -> addMessage(message.getFullName(), nested));
  }

  private void addField(FieldDescriptor field) {
    OneofDescriptor oneof = field.getContainingOneof();
    add(
        field.getOptions().getDeprecated(),
        "field",
        field.getContainingType().getFullName(),
        field.getName(),
        Integer.toString(field.getNumber()),
        typeOf(field),
        field.isRepeated() && !field.isMapField() ? "repeated" : "",
        oneof == null ? "" : oneof.getName());
  }

  private void addEnum(EnumDescriptor type) {
    for (EnumValueDescriptor value : type.getValues()) {
      String number = Integer.toString(value.getNumber());
      boolean deprecated = value.getOptions().getDeprecated();
      add(deprecated, "value", type.getFullName(), value.getName(), number, "", "", "");
    }
  }

  private void addMethod(MethodDescriptor method) {
    String streaming = "";
    if (method.isClientStreaming() || method.isServerStreaming()) {
      boolean both = method.isClientStreaming() && method.isServerStreaming();
      streaming = both ? "stream both ways" : "stream one way";
    }
    add(
        method.getOptions().getDeprecated(),
        "rpc",
        method.getService().getFullName(),
        method.getName(),
        "",
        method.getInputType().getFullName() + " -> " + method.getOutputType().getFullName(),
        streaming,
        "");
  }

  private void add(boolean deprecated, String... columns) {
    rows.add(String.join("\t", columns) + "\t" + (deprecated ? "yes" : ""));
  }

  private static String typeOf(FieldDescriptor field) {
    if (field.isMapField()) {
      List<FieldDescriptor> entry = field.getMessageType().getFields();
      return "map<" + typeOf(entry.get(0)) + "," + typeOf(entry.get(1)) + ">";
    }
    return switch (field.getType()) {
      case MESSAGE -> field.getMessageType().getFullName();
      case ENUM -> field.getEnumType().getFullName();
      default -> field.getType().name().toLowerCase(Locale.ROOT);
    };
  }
}
