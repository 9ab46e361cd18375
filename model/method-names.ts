export const METHOD_NAMES = ['dantzig-wolfe', 'benders', 'masked', 'consensus', 'mixed', 'simplex'] as const;
export type MethodName = (typeof METHOD_NAMES)[number];
