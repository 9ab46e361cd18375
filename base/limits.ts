/** Input past these is refused. docs/files.md lists them. */

const MIB = 2 ** 20;

/** It applies after gzip is undone. A larger file would seldom be within MAX_MODEL_SIZE, and this test is instant. */
export const MAX_MODEL_BYTES = 128 * MIB;
/**
 * Variables, plus coefficients, plus ROW_WEIGHT for each row. HiGHS runs in WebAssembly, which has 2 GiB, and in a run
 * it takes about 420 bytes for each of these.
 */
export const MAX_MODEL_SIZE = 4_000_000;
export const ROW_WEIGHT = 8;
export const MAX_YAML_BYTES = 16 * MIB;
/** No file of ours nests more than five deep. */
export const MAX_YAML_DEPTH = 32;
/** In one list or map. The longest that can be valid links every member to every other. */
export const MAX_YAML_ITEMS = 250_000;
/** Keys and values, with aliases written out. */
export const MAX_YAML_VALUES = 3_000_000;
/** Words, signs and spaces. The parser takes up to 400 bytes for each, and a listed row with two users has 37. */
export const MAX_YAML_TOKENS = 5_000_000;
export const MAX_NAME_LENGTH = 1000;
export const MAX_MEMBERS = 500;
export const MAX_SHARED_ROWS = 200_000;
/** Changes of key that a member stores, of all members together. */
export const MAX_SUCCESSIONS = 1000;
/** Members times shared rows. The largest message is a commit, with up to 64 bytes for each pair. */
export const MAX_PAIRS = 1_000_000;
/** Elements of all sets together, and names that a mapping's templates may stand for. */
export const MAX_SET_ELEMENTS = 100_000;
export const MAX_MAPPED_NAMES = 1_000_000;
export const MAX_FRAME_BYTES = 64 * MIB;

/** Solvers write 1e20 or 1e30 for "no bound". */
export const INFINITE_BOUND = 1e20;
/** HiGHS rejects larger coefficients, and drops smaller ones. */
export const MAX_COEFFICIENT = 1e15;
export const MIN_COEFFICIENT = 1e-12;
