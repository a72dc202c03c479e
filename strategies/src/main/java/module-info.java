/** The built-in unravelings, as ordinary plugins. */
module unravel.strategies {
    requires unravel.api;
}
