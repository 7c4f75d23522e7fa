package io.mibridge.gateway.config;

import java.net.InetSocketAddress;

/** The HTTP listener for metrics, health and the status page. */
public record AdminConfig(InetSocketAddress listen) {}
