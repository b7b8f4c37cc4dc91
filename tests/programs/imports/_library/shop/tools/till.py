from .. import NAME

_hidden = 1


def __getattr__(name):
    if name.startswith("__"):
        raise AttributeError(name)
    return name + " of " + NAME
