package unravel.spark;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import unravel.core.Cluster;
import unravel.core.model.ModelFile;

/** Each request is a job of one task. So no block waits for another, and Spark repeats only what a lost executor held. */
final class SparkCluster implements Cluster {
    private static final int PATIENCE_SECONDS = 5;

    private final JavaSparkContext spark;
    private final ModelFile model;
    private final List<Path> pluginFolders;
    private @Nullable Broadcast<Shipment> shipment;

    SparkCluster(JavaSparkContext spark, ModelFile model, List<Path> pluginFolders) {
        this.spark = spark;
        this.model = model;
        this.pluginFolders = pluginFolders;
    }

    @Override
    public byte[] execute(byte[] request) throws InterruptedException {
        Broadcast<Shipment> shipped = shipment();
        spark.setInterruptOnCancel(true);
        JavaFutureAction<List<byte[]>> job = spark.parallelize(List.of(request), 1)
                .map(message -> shipped.value()
                        .worker(Path.of(SparkFiles.getRootDirectory()))
                        .apply(message))
                .collectAsync();
        try {
            return job.get().get(0);
        } catch (ExecutionException failure) {
            if (spark.sc().isStopped()) {
                // A signal stops Spark too. The run then ends with what it has, and interrupts this wait.
                TimeUnit.SECONDS.sleep(PATIENCE_SECONDS);
            }
            throw new IllegalStateException("a Spark job failed", failure.getCause());
        } finally {
            if (!job.isDone()) {
                job.cancel(true);
            }
        }
    }

    /** Made at the first request, when the files that the strategy's options load are known too. */
    private synchronized Broadcast<Shipment> shipment() {
        if (shipment == null) {
            shipment = spark.broadcast(new Shipment(model, pluginFolders));
        }
        return shipment;
    }
}
