/** One strategy of each kind, compiled against release 1.0.0. */
module org.example.legacy {
    requires unravel.api;

    provides unravel.api.strategy.Strategy with
            org.example.legacy.Counting,
            org.example.legacy.Lifted,
            org.example.legacy.Tilted;
}
