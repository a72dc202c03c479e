/** Divisibility, the positivity domain, the necessary conditions for a positive unraveling, and viability. */
module unravel.positivity {
    requires transitive unravel.api;
}
