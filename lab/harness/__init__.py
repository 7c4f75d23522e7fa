"""Drives the routers, the gateway and the outside clients for the checks."""
