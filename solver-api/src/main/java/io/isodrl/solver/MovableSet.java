package io.isodrl.solver;

/**
 * What a search for points that could move together has found.
 *
 * @param point a member of such a set, or -1 if none was found
 * @param sampled the number of points among which only some of the sets were tried
 */
record MovableSet(int point, int sampled) {}
