package org.oatmill.jobs.engine;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.commons.lang3.ThreadUtils;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkJobInfo;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;
import org.slf4j.LoggerFactory;

/** Spark for one run. It starts on first use, so a run with nothing to do never pays for it. */
public final class Engine implements AutoCloseable {
    private static final int PROGRESS_EVERY_S = 10;
    private static final int EXECUTOR_WAIT_S = 20;

    private final @Nullable String master;
    private final PrintWriter progress;
    private @Nullable JavaSparkContext context;
    private Thread.@Nullable UncaughtExceptionHandler formerHandler;
    private volatile @Nullable OutOfMemoryError outOfMemory;

    /** With no master given, that of spark-submit holds, or else Spark is embedded. */
    public Engine(@Nullable String master, PrintWriter progress) {
        this.master = master;
        this.progress = progress;
    }

    /** Tells the user what is going on. */
    public void say(String message) {
        progress.println(message);
    }

    public JavaSparkContext spark() {
        if (context == null) {
            SparkConf settings = SparkSettings.of(master);
            context = start(settings);
            watchForOutOfMemory(context);
            if (!context.isLocal() && !settings.getBoolean("spark.dynamicAllocation.enabled", false)) {
                awaitExecutors(context);
            }
        }
        return context;
    }

    /** If one of Spark's own threads dies of it, such as that which fetches results, the job would wait for ever. */
    private void watchForOutOfMemory(JavaSparkContext started) {
        formerHandler = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            if (failure instanceof OutOfMemoryError fatal) {
                outOfMemory = fatal;
                started.cancelAllJobs();
            }
            LoggerFactory.getLogger(Engine.class).error("the thread {} died", thread.getName(), failure);
        });
    }

    private static JavaSparkContext start(SparkConf settings) {
        String url = settings.get("spark.master");
        try {
            return new JavaSparkContext(settings);
        } catch (Exception e) { // Scala throws checked exceptions that it does not declare
            if (Words.cause(e).startsWith("Could not parse Master URL")
                    || Words.cause(e).startsWith("Invalid master")) {
                throw new InputException("--master: found \"" + url + "\", expected local[N] or spark://HOST:PORT;"
                        + " for YARN and Kubernetes, use spark-submit");
            }
            throw e;
        }
    }

    /** Work is cut to suit the cores at hand, and a cluster's executors report one by one after the start. */
    private void awaitExecutors(JavaSparkContext started) {
        int before = 0;
        for (int waitedS = 0; waitedS < EXECUTOR_WAIT_S && !started.sc().isStopped(); waitedS++) {
            int now = executors(started);
            if (now > 0 && now == before) {
                break;
            }
            before = now;
            ThreadUtils.sleepQuietly(Duration.ofSeconds(1));
        }
        if (started.sc().isStopped()) {
            throw new UncheckedIOException(new IOException(
                    "the Spark master " + started.master() + " does not answer or has refused the job"));
        }
        say("Spark: " + Words.count(executors(started), "executor") + " at " + started.master());
    }

    /** Spark lists the driver among them. */
    private static int executors(JavaSparkContext started) {
        return Math.max(0, started.sc().statusTracker().getExecutorInfos().length - 1);
    }

    /** The heap of a process that runs tasks. */
    @Internal
    public long taskHeapBytes() {
        return spark().isLocal()
                ? Runtime.getRuntime().maxMemory()
                : (long) spark().sc().executorMemory() << 20;
    }

    /** One partition for each item. */
    public <T> JavaRDD<T> each(List<T> items) {
        return spark().parallelize(new ArrayList<>(items), Math.max(1, items.size()));
    }

    /** Runs one task for each item, and returns the results in the items' order. */
    public <T, R> List<R> map(List<T> items, Function<T, R> task) {
        return items.isEmpty() ? List.of() : collect(each(items).map(task));
    }

    /** Runs a job whose result is small, with a line of progress now and then if it takes long. */
    public <T> List<T> collect(JavaRDD<T> results) {
        JavaFutureAction<List<T>> job = results.collectAsync();
        try {
            while (true) {
                try {
                    return job.get(PROGRESS_EVERY_S, TimeUnit.SECONDS);
                } catch (TimeoutException running) {
                    if (outOfMemory != null) {
                        throw new ExecutionException(outOfMemory);
                    }
                    sayProgress(job.jobIds());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("the run was interrupted", e);
        } catch (ExecutionException e) {
            throw new IllegalStateException("a Spark job failed", outOfMemory != null ? outOfMemory : e);
        }
    }

    private void sayProgress(List<Integer> jobs) {
        int done = 0;
        int all = 0;
        for (int id : jobs) {
            SparkJobInfo job = spark().statusTracker().getJobInfo(id);
            for (int stageId : job == null ? new int[0] : job.stageIds()) {
                SparkStageInfo stage = spark().statusTracker().getStageInfo(stageId);
                done += stage == null ? 0 : stage.numCompletedTasks();
                all += stage == null ? 0 : stage.numTasks();
            }
        }
        boolean starved = !spark().isLocal() && executors(spark()) == 0;
        say("  " + done + " of " + all + " tasks done"
                + (starved ? "; waiting for the cluster to give an executor" : ""));
    }

    @Override
    public void close() {
        if (context != null) {
            Thread.setDefaultUncaughtExceptionHandler(formerHandler);
            context.stop();
        }
    }
}
