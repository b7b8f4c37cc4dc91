import pong

VALUE = 1
