package io.mibridge.gateway.testing;

import io.grpc.Status;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.ClientResponseObserver;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.SubscribeRequest;
import io.mibridge.gnmi.SubscribeResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The client's end of one Subscribe call, which can stall under real flow control. */
public final class Subscriber
    implements ClientResponseObserver<SubscribeRequest, SubscribeResponse> {
  private final List<SubscribeResponse> responses = new ArrayList<>();
  private ClientCallStreamObserver<SubscribeRequest> requests;
  private Status status;
  private boolean stalled;
  private boolean owesRequest;
  private int taken;

  @Override
  public void beforeStart(ClientCallStreamObserver<SubscribeRequest> stream) {
    requests = stream;
    stream.disableAutoRequestWithInitial(1);
  }

  @Override
  public void onNext(SubscribeResponse response) {
    responses.add(response);
    owesRequest = stalled;
    if (!stalled) {
      requests.request(1);
    }
  }

  @Override
  public void onError(Throwable failure) {
    status = Status.fromThrowable(failure);
  }

  @Override
  public void onCompleted() {
    status = Status.OK;
  }

  public void send(SubscribeRequest request) {
    requests.onNext(request);
  }

  public void halfClose() {
    requests.onCompleted();
  }

  public void cancel() {
    requests.cancel("the test is done", null);
  }

  /** Stops reading after the next message. */
  public void stall() {
    stalled = true;
  }

  /** Reads one more message, and stays stalled. */
  public void readOne() {
    if (owesRequest) {
      owesRequest = false;
      requests.request(1);
    }
  }

  public void resume() {
    stalled = false;
    if (owesRequest) {
      owesRequest = false;
      requests.request(1);
    }
  }

  /** Null while the call is open. */
  public Status status() {
    return status;
  }

  public List<SubscribeResponse> responses() {
    return responses;
  }

  public long syncs() {
    return responses.stream().filter(SubscribeResponse::getSyncResponse).count();
  }

  /** The notifications since this was last called. */
  public List<Notification> take() {
    List<Notification> fresh = notifications(responses.subList(taken, responses.size()));
    taken = responses.size();
    return fresh;
  }

  /** What a client that applies every update and delete now holds, as text by path. */
  public Map<String, String> state() {
    Map<String, String> state = new TreeMap<>();
    for (Notification notification : notifications(responses)) {
      for (String gone : notification.getDeleteList().stream().map(Requests::text).toList()) {
        state.keySet().removeIf(path -> path.equals(gone) || path.startsWith(gone + "/"));
      }
      state.putAll(Requests.leaves(List.of(notification)));
    }
    return state;
  }

  private static List<Notification> notifications(List<SubscribeResponse> responses) {
    return responses.stream()
        .filter(SubscribeResponse::hasUpdate)
        .map(SubscribeResponse::getUpdate)
        .toList();
  }
}
