package io.mibridge.gateway.cluster;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.coordination.v1.Lease;
import io.fabric8.kubernetes.api.model.coordination.v1.LeaseList;
import io.fabric8.kubernetes.api.model.coordination.v1.LeaseSpec;
import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.http.HttpClient;
import io.fabric8.kubernetes.client.http.HttpRequest;
import io.fabric8.kubernetes.client.http.HttpResponse;
import io.fabric8.kubernetes.client.jdkhttp.JdkHttpClientFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Leases through fabric8's authenticated HTTP client and models. Its fluent client is left out,
 * because that needs the models of every API group.
 */
final class KubernetesLeases implements LeaseApi {
  private static final String LABEL = "mibridge.io/cluster";
  private static final String JSON = "application/json";

  private final ObjectMapper json = new ObjectMapper().registerModule(new JavaTimeModule());
  private final HttpClient http;
  private final String url;
  private final String cluster;
  private final Duration timeout;

  KubernetesLeases(Config config, String namespace, String cluster, Duration timeout) {
    // A retry that we do not see would blur when a renewal was sent.
    config.setRequestRetryBackoffLimit(0);
    this.http = new JdkHttpClientFactory().newBuilder(config).build();
    this.url =
        "%s/apis/coordination.k8s.io/v1/namespaces/%s/leases"
            .formatted(config.getMasterUrl().replaceAll("/$", ""), namespace);
    this.cluster = cluster;
    this.timeout = timeout;
    // Jackson's first use of a type is slow, and must not count against a lease.
    parse(format(LeaseState.absent(cluster)), Lease.class);
  }

  /** With the pod's service account, or else a kubeconfig, as kubectl would find it. */
  static KubernetesLeases connect(@Nullable String namespace, String cluster, Duration timeout) {
    try {
      Config config = Config.autoConfigure(null);
      String own = requireNonNullElse(config.getNamespace(), "default");
      return new KubernetesLeases(config, requireNonNullElse(namespace, own), cluster, timeout);
    } catch (RuntimeException e) {
      // A parser's message may quote the file, and with it a token.
      throw new UncheckedIOException(
          "cluster: the kubeconfig or the service account's files cannot be used (%s)"
              .formatted(e.getClass().getSimpleName()),
          new IOException(e.getClass().getName()));
    }
  }

  @Override
  public List<LeaseState> list() {
    String body = bodyOf(send(request("?labelSelector=" + LABEL + "%3D" + cluster)));
    List<Lease> items = requireNonNullElse(parse(body, LeaseList.class).getItems(), List.of());
    return items.stream().map(KubernetesLeases::stateOf).toList();
  }

  @Override
  public @Nullable LeaseState get(String name) {
    HttpResponse<String> response = send(request("/" + name));
    return isMissing(response) ? null : stateOf(parse(bodyOf(response), Lease.class));
  }

  @Override
  public LeaseState write(LeaseState lease) {
    boolean exists = lease.version() != null;
    HttpResponse<String> response =
        send(
            exists
                ? request("/" + lease.name()).put(JSON, format(lease))
                : request("").post(JSON, format(lease)));
    if (response.code() == HttpURLConnection.HTTP_CONFLICT || (exists && isMissing(response))) {
      throw new Conflict(lease.name());
    }
    return stateOf(parse(bodyOf(response), Lease.class));
  }

  @Override
  public void delete(String name) {
    HttpResponse<String> response = send(request("/" + name).delete(JSON, "{}"));
    if (!isMissing(response)) {
      requireSuccess(response);
    }
  }

  @Override
  public void close() {
    http.close();
  }

  private HttpRequest.Builder request(String rest) {
    return http.newHttpRequestBuilder()
        .uri(url + rest)
        .header("Accept", JSON)
        .timeout(timeout.toMillis(), TimeUnit.MILLISECONDS);
  }

  private HttpResponse<String> send(HttpRequest.Builder request) {
    CompletableFuture<HttpResponse<String>> response =
        http.sendAsync(request.build(), String.class);
    try {
      return response.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      Throwable cause = requireNonNullElse(e.getCause(), e);
      throw failure(
          "cannot be reached: "
              + requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName()));
    } catch (TimeoutException e) {
      response.cancel(true);
      throw failure("gave no answer in " + timeout.toMillis() + " ms");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure("was not waited for, as mibridge is stopping");
    }
  }

  private static boolean isMissing(HttpResponse<String> response) {
    return response.code() == HttpURLConnection.HTTP_NOT_FOUND;
  }

  private String bodyOf(HttpResponse<String> response) {
    requireSuccess(response);
    return response.body();
  }

  private void requireSuccess(HttpResponse<String> response) {
    if (!response.isSuccessful()) {
      String why;
      try {
        why = json.readTree(requireNonNullElse(response.body(), "")).path("message").asText();
      } catch (JsonProcessingException e) {
        why = "";
      }
      throw failure("answered " + response.code() + (why.isEmpty() ? "" : ": " + why));
    }
  }

  private <T> T parse(String body, Class<T> type) {
    try {
      return json.readValue(body, type);
    } catch (JsonProcessingException e) {
      throw failure("sent something that is not a " + type.getSimpleName());
    }
  }

  private String format(LeaseState state) {
    ObjectMeta metadata = new ObjectMeta();
    metadata.setName(state.name());
    metadata.setResourceVersion(state.version());
    metadata.setLabels(Map.of(LABEL, cluster));
    metadata.setAnnotations(state.annotations());
    LeaseSpec spec = new LeaseSpec();
    spec.setHolderIdentity(state.holder());
    spec.setLeaseDurationSeconds(Math.max(1, state.seconds()));
    spec.setLeaseTransitions(state.transitions());
    // Nobody compares it with a clock. It makes each renewal a change, and so a new version.
    spec.setRenewTime(ZonedDateTime.now(ZoneOffset.UTC));
    Lease lease = new Lease();
    lease.setMetadata(metadata);
    lease.setSpec(spec);
    try {
      return json.writeValueAsString(lease);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  private static LeaseState stateOf(Lease lease) {
    LeaseSpec spec = requireNonNullElse(lease.getSpec(), new LeaseSpec());
    String holder = spec.getHolderIdentity();
    return new LeaseState(
        lease.getMetadata().getName(),
        lease.getMetadata().getResourceVersion(),
        holder == null || holder.isEmpty() ? null : holder,
        requireNonNullElse(spec.getLeaseDurationSeconds(), 0),
        requireNonNullElse(spec.getLeaseTransitions(), 0),
        requireNonNullElse(lease.getMetadata().getAnnotations(), Map.of()));
  }

  private static Failure failure(String what) {
    return new Failure("the Kubernetes API server " + what);
  }
}
