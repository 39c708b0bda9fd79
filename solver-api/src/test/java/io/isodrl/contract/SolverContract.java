package io.isodrl.contract;

/**
 * Everything a backend must do. Implement it in a test class with {@code solver()}; it needs JUnit
 * Jupiter, jqwik, AssertJ and Jackson Databind. {@link PrecisionContract} and {@link ScaleContract}
 * ask for more.
 */
public interface SolverContract
    extends ReferenceContract,
        ProjectionContract,
        WorstCaseContract,
        WorkspaceContract,
        GroupsContract,
        LazyContract,
        WindowContract {}
