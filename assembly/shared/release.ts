// The release of MicroPython whose language and modules these are.

export const RELEASE_MAJOR = 1;
export const RELEASE_MINOR = 28;
export const RELEASE_PATCH = 0;
