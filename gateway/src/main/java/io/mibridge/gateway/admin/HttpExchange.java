package io.mibridge.gateway.admin;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Answers the first request of a connection and closes it, so that requests cannot pile up. */
final class HttpExchange extends SimpleChannelInboundHandler<HttpObject> {
  private static final Logger LOG = LoggerFactory.getLogger(HttpExchange.class);
  private static final int WORTH_COMPRESSING = 32 << 10;
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  private final Routes routes;
  private final Executor workers;
  private final Runnable onRequest;
  private final Disposable.Swap work = Disposables.swap();
  private boolean asked;

  HttpExchange(Routes routes, Executor workers, Runnable onRequest) {
    this.routes = routes;
    this.workers = workers;
    this.onRequest = onRequest;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, HttpObject message) {
    if (asked || !(message instanceof HttpRequest request)) {
      return;
    }
    asked = true;
    onRequest.run();
    boolean gzip = request.headers().get(HttpHeaderNames.ACCEPT_ENCODING, "").contains("gzip");
    work.update(
        answer(context, request)
            .flatMap(
                reply ->
                    gzip && reply.body.length >= WORTH_COMPRESSING
                        ? Mono.fromSupplier(reply::compress)
                            .subscribeOn(Schedulers.fromExecutor(workers))
                        : Mono.just(reply))
            .onErrorResume(failure -> Mono.just(explain(failure)))
            .subscribe(reply -> send(context, reply)));
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    work.dispose();
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    LOG.debug("an admin connection failed: {}", cause.getClass().getSimpleName());
    var unused = context.close();
  }

  private Mono<Reply> answer(ChannelHandlerContext context, HttpRequest request) {
    if (request.decoderResult().isFailure()) {
      return Mono.just(Reply.text(400, "not an HTTP request, or one that is too long"));
    }
    if (!request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD)) {
      return Mono.just(Reply.text(405, "this port is read-only"));
    }
    try {
      QueryStringDecoder uri = new QueryStringDecoder(request.uri());
      return routes.answer(
          new WebRequest(
              uri.path(),
              uri.parameters(),
              request.headers().get(HttpHeaderNames.HOST, ""),
              request.headers().get(HttpHeaderNames.AUTHORIZATION),
              context.channel().remoteAddress()),
          workers);
    } catch (IllegalArgumentException e) {
      return Mono.just(Reply.text(400, "the address has a malformed % escape"));
    }
  }

  private static Reply explain(Throwable failure) {
    if (failure instanceof RejectedExecutionException) {
      return Reply.text(503, "too many admin requests are waiting; try again");
    }
    LOG.error("an admin request failed unexpectedly", failure);
    return Reply.text(500, "a fault in mibridge; its log has the details");
  }

  private static void send(ChannelHandlerContext context, Reply reply) {
    FullHttpResponse response =
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1,
            HttpResponseStatus.valueOf(reply.status),
            Unpooled.wrappedBuffer(reply.body));
    HttpHeaders headers = response.headers();
    headers
        .set(HttpHeaderNames.CONTENT_TYPE, reply.type)
        .setInt(HttpHeaderNames.CONTENT_LENGTH, reply.body.length)
        .set(HttpHeaderNames.CONNECTION, "close")
        .set(HttpHeaderNames.CACHE_CONTROL, "no-store")
        .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, POLICY)
        .set("x-content-type-options", "nosniff")
        .set("referrer-policy", "no-referrer");
    if (reply.compressed) {
      headers.set(HttpHeaderNames.CONTENT_ENCODING, "gzip");
    }
    if (reply.status == 401) {
      headers.set(HttpHeaderNames.WWW_AUTHENTICATE, "Basic realm=\"mibridge\", charset=\"UTF-8\"");
    } else if (reply.status == 405) {
      headers.set(HttpHeaderNames.ALLOW, "GET, HEAD");
    }
    context.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
  }
}
