package unravel.core.engine.rank;

import unravel.api.Model;
import unravel.core.statistics.Probes;

/** What all replicas of a model share, whatever their plan. */
record Setup(Model model, Probes probes, SplitGenerator generator, double maxStep) {
    /** The share of the time span that lies before this time. */
    double progress(double time) {
        return (time - model.start()) / (model.end() - model.start());
    }
}
