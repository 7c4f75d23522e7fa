/**
 * Talking to one SNMP agent: pacing, retries, walks, and what is learned about it on the way.
 * Everything here runs on the device's loop.
 */
@NullMarked
package io.mibridge.gateway.agent;

import org.jspecify.annotations.NullMarked;
