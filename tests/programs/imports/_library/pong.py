import ping

SAW_VALUE = hasattr(ping, "VALUE")
