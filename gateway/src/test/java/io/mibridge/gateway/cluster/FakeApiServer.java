package io.mibridge.gateway.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.TreeMap;

/** Leases over HTTP, for gateways in this process. The lab uses Kubernetes' own code instead. */
final class FakeApiServer implements AutoCloseable {
  private static final Map<String, String> SETTINGS =
      Map.of(
          "kubernetes.auth.tryKubeConfig", "false",
          "kubernetes.auth.tryServiceAccount", "false",
          "no.proxy", "127.0.0.1",
          "sun.net.httpserver.nodelay", "true");

  private final HttpServer server;
  private final Map<String, JsonObject> leases = new TreeMap<>();
  private long version;
  volatile boolean forbidding;

  FakeApiServer() throws IOException {
    SETTINGS.forEach(System::setProperty);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/apis/coordination.k8s.io/v1/namespaces/test/leases", this::serve);
    server.start();
    System.setProperty("kubernetes.master", "http://127.0.0.1:" + server.getAddress().getPort());
  }

  @Override
  public void close() {
    server.stop(0);
    SETTINGS.keySet().forEach(System::clearProperty);
    System.clearProperty("kubernetes.master");
  }

  private void serve(HttpExchange exchange) throws IOException {
    String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    String name = exchange.getRequestURI().getPath().replaceFirst(".*/leases/?", "");
    JsonElement answer =
        forbidding
            ? refusal(403, "leases is forbidden")
            : switch (exchange.getRequestMethod()) {
              case "GET" -> name.isEmpty() ? list() : leases.get(name);
              case "DELETE" -> leases.remove(name);
              default -> write(JsonParser.parseString(body).getAsJsonObject());
            };
    JsonObject json = answer == null ? refusal(404, "not found") : answer.getAsJsonObject();
    byte[] bytes = json.toString().getBytes(UTF_8);
    exchange.sendResponseHeaders(
        json.has("code") ? json.get("code").getAsInt() : 200, bytes.length);
    exchange.getResponseBody().write(bytes);
    exchange.close();
  }

  private JsonObject list() {
    JsonArray items = new JsonArray();
    leases.values().forEach(items::add);
    JsonObject list = new JsonObject();
    list.add("items", items);
    return list;
  }

  private JsonObject write(JsonObject lease) {
    JsonObject metadata = lease.getAsJsonObject("metadata");
    JsonObject old = leases.get(metadata.get("name").getAsString());
    JsonElement current =
        old == null ? null : old.getAsJsonObject("metadata").get("resourceVersion");
    if (!String.valueOf(current).equals(String.valueOf(metadata.get("resourceVersion")))) {
      return refusal(409, "conflict");
    }
    metadata.addProperty("resourceVersion", Long.toString(++version));
    leases.put(metadata.get("name").getAsString(), lease);
    return lease;
  }

  private static JsonObject refusal(int code, String message) {
    JsonObject status = new JsonObject();
    status.addProperty("code", code);
    status.addProperty("message", message);
    return status;
  }
}
