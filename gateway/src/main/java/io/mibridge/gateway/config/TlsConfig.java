package io.mibridge.gateway.config;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** PEM files. With {@code clientCa}, every client must show a certificate that it signed. */
public record TlsConfig(Path cert, Path key, @Nullable Path clientCa) {}
