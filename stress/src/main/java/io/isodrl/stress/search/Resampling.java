package io.isodrl.stress.search;

/**
 * What a confidence bound is asked for with.
 *
 * @param confidence how often it should hold
 * @param seed decides the draws
 * @param isRate whether the figure lies between 0 and 1, both of which a row could have
 */
public record Resampling(double confidence, long seed, boolean isRate) {}
