// Where the build puts the core's string literals.

export const LITERALS_START = 1024;

/** Bytes before the text of a `Str`. */
export const STR_HEADER_SIZE = 20;

/** Stands in a template's pattern for each of its values. */
export const TEMPLATE_HOLE = 1;
