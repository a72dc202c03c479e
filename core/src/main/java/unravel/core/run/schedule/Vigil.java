package unravel.core.run.schedule;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import unravel.core.Monitor;
import unravel.core.Progress;
import unravel.core.model.ModelFile;

/**
 * A monitor with the time at which its user began to wait. Every {@link Watch} of it counts from then, so that reading a
 * model and running it share one timeout.
 */
public final class Vigil implements Monitor {
    final Monitor monitor;
    final long start;
    private final Consumer<String> signs;

    /** The seconds after which the next sign of life is due. */
    private double nextSign = Watch.PATIENCE_SECONDS;

    /** Starts now. Lines that say what takes so long go to {@code signs}. */
    public Vigil(Monitor monitor, Consumer<String> signs) {
        this(monitor, signs, System.nanoTime());
    }

    private Vigil(Monitor monitor, Consumer<String> signs, long start) {
        this.monitor = monitor;
        this.signs = signs;
        this.start = start;
    }

    /** The monitor itself if it is one, or else one that starts now and gives signs of life as notes. */
    public static Vigil of(Monitor monitor) {
        return monitor instanceof Vigil begun ? begun : new Vigil(monitor, monitor::note);
    }

    /** The same wait, as another monitor hears of it. */
    public Vigil heardBy(Monitor other) {
        Vigil later = new Vigil(other, signs, start);
        later.nextSign = nextSign;
        return later;
    }

    /**
     * Does work that reports no progress, and says what it is if it takes long.
     *
     * @throws java.util.concurrent.CancellationException if the time runs out or the monitor cancels first
     */
    public <T> T require(String doing, Optional<Duration> timeout, Supplier<T> work) {
        try (Watch watch = new Watch(this)) {
            watch.stopAfter(timeout);
            return watch.require(doing, work);
        }
    }

    /** Builds the file's model in that way, and returns the file. */
    public ModelFile built(ModelFile file, Optional<Duration> timeout) {
        require("reading the model", timeout, file::model);
        return file;
    }

    /** Says what is being done, each time that the wait has doubled. */
    void sign(String doing, double seconds) {
        if (seconds >= nextSign) {
            signs.accept("still " + doing + ", after " + Math.round(seconds) + " s");
            nextSign = 2 * seconds;
        }
    }

    @Override
    public void note(String line) {
        monitor.note(line);
    }

    @Override
    public void warning(String line) {
        monitor.warning(line);
    }

    @Override
    public void progress(Progress progress) {
        monitor.progress(progress);
    }

    @Override
    public boolean isCancelled() {
        return monitor.isCancelled();
    }
}
