/** Runs things: model files, the trajectory engines, statistics, the exact solver and plugin discovery. */
module unravel.core {
    requires transitive unravel.api;
}
