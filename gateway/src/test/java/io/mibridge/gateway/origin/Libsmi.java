package io.mibridge.gateway.origin;

import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.testkit.Outside;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Modules as libsmi reads them, and an instance of each object made from that alone. */
final class Libsmi {
  /**
   * A value that fits an object's type.
   *
   * @param shown how it must be served; null where that depends on a display hint
   */
  record Example(SnmpValue value, String shown, Oid asIndex) {}

  private final Map<String, Element> modules = new HashMap<>();

  Element module(String name) throws Exception {
    if (!modules.containsKey(name)) {
      Path mibs = Outside.shared("mibs");
      Path draft = mibs.resolve("drafts").resolve(name);
      Path file = Files.exists(draft) ? draft : mibs.resolve("ietf").resolve(name);
      ProcessBuilder command =
          new ProcessBuilder(
                  Outside.program("smidump").toString(),
                  "-c/dev/null",
                  "-k",
                  "-fxml",
                  file.toString())
              .redirectError(ProcessBuilder.Redirect.DISCARD);
      command.environment().put("SMIPATH", mibs.resolve("ietf").toString());
      Process process = command.start();
      DocumentBuilderFactory xml = DocumentBuilderFactory.newInstance();
      // The output names its DTD by a web address.
      xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      xml.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      modules.put(
          name, xml.newDocumentBuilder().parse(process.getInputStream()).getDocumentElement());
      process.waitFor();
    }
    return modules.get(name);
  }

  static List<Element> all(Element parent, String tag) {
    NodeList nodes = parent.getElementsByTagName(tag);
    List<Element> elements = new ArrayList<>();
    for (int i = 0; i < nodes.getLength(); i++) {
      elements.add((Element) nodes.item(i));
    }
    return elements;
  }

  static boolean isReadable(Element object) {
    return all(object, "access").get(0).getTextContent().startsWith("read");
  }

  /** The row that a row augments, or else the row itself. */
  Element base(Element row) throws Exception {
    List<Element> augments = all(row, "augments");
    return augments.isEmpty() ? row : find(augments.get(0), "row");
  }

  Oid index(Element row) throws Exception {
    Oid index = Oid.EMPTY;
    for (Element part : all(base(row), "index")) {
      index = index.append(example(find(part, "column", "scalar")).asIndex());
    }
    return index;
  }

  Example example(Element object) throws Exception {
    List<Element> chain = new ArrayList<>();
    // libsmi gives no syntax for a TestAndIncr that its module forgot to import.
    String base = "Integer32";
    for (Element at = object; at != null; ) {
      List<Element> inline = at.equals(object) ? all(at, "typedef") : List.of();
      List<Element> named = all(at, at.equals(object) ? "type" : "parent");
      at = inline.isEmpty() ? null : inline.get(0);
      if (at == null && !named.isEmpty()) {
        String module = named.get(0).getAttribute("module");
        base = named.get(0).getAttribute("name");
        at = module.isEmpty() || module.equals("SNMPv2-SMI") ? null : find(named.get(0), "typedef");
      }
      if (at != null) {
        chain.add(at);
      }
    }
    String kind = chain.isEmpty() ? base : chain.get(0).getAttribute("basetype");
    List<Element> ranges = nearest(chain, "range");
    List<Element> labels = nearest(chain, "namednumber");
    return switch (kind) {
      case "Enumeration" -> enumeration(labels);
      case "Bits" -> bit(labels.get(0));
      case "Integer32" -> number(WireType.INTEGER, inside(ranges, 7));
      case "Unsigned32", "Counter32", "Gauge32", "TimeTicks" ->
          number(WireType.GAUGE32, inside(ranges, 7));
      case "Unsigned64", "Counter64" -> number(WireType.COUNTER64, -2);
      case "ObjectIdentifier" ->
          new Example(new SnmpValue.ObjectId(Oid.of(0, 0)), "0.0", Oid.of(2, 0, 0));
      default -> octets(ranges, base.equals("IpAddress"));
    };
  }

  private Element find(Element reference, String... tags) throws Exception {
    for (String tag : tags) {
      for (Element element : all(module(reference.getAttribute("module")), tag)) {
        if (element.getAttribute("name").equals(reference.getAttribute("name"))) {
          return element;
        }
      }
    }
    throw new AssertionError("libsmi does not know " + reference.getAttribute("name"));
  }

  private static List<Element> nearest(List<Element> chain, String tag) {
    return chain.stream()
        .map(type -> all(type, tag))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static long inside(List<Element> ranges, long preferred) {
    long chosen = preferred;
    for (Element range : ranges) {
      chosen =
          Math.min(
              Math.max(preferred, Long.parseLong(range.getAttribute("min"))),
              Long.parseLong(range.getAttribute("max")));
      if (chosen == preferred) {
        break;
      }
    }
    return chosen;
  }

  private static Example number(WireType type, long value) {
    String shown = type == WireType.COUNTER64 ? Long.toUnsignedString(value) : Long.toString(value);
    return new Example(new SnmpValue.Numeric(type, value), shown, Oid.of((int) value));
  }

  /** Addresses are given 4 octets, so their type must say IPv4. */
  private static Example enumeration(List<Element> labels) {
    Element label =
        labels.stream()
            .filter(it -> it.getAttribute("name").equals("ipv4"))
            .findFirst()
            .orElse(labels.get(labels.size() - 1));
    int number = Integer.parseInt(label.getAttribute("number"));
    return new Example(SnmpValue.integer(number), label.getAttribute("name"), Oid.of(number));
  }

  private static Example bit(Element label) {
    int position = Integer.parseInt(label.getAttribute("number"));
    byte[] bits = new byte[position / 8 + 1];
    bits[position / 8] = (byte) (0x80 >> position % 8);
    return new Example(
        SnmpValue.octets(Octets.of(bits)), "[" + label.getAttribute("name") + "]", Oid.EMPTY);
  }

  private static Example octets(List<Element> sizes, boolean ipAddress) {
    byte[] bytes = new byte[(int) inside(sizes, 4)];
    boolean fixed =
        ipAddress
            || (sizes.size() == 1
                && sizes.get(0).getAttribute("min").equals(sizes.get(0).getAttribute("max")));
    Oid index = fixed ? Oid.EMPTY : Oid.of(bytes.length);
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) ('A' + i % 26);
      index = index.append(bytes[i]);
    }
    return ipAddress
        ? new Example(
            new SnmpValue.Binary(WireType.IP_ADDRESS, Octets.of(bytes)), "65.66.67.68", index)
        : new Example(SnmpValue.octets(Octets.of(bytes)), null, index);
  }
}
