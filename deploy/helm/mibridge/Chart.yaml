apiVersion: v2
name: mibridge
description: A gateway that makes SNMP routers look like gNMI devices
type: application
version: 0.1.0
appVersion: 0.1.0
