package weft.job.scale;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.Map;
import weft.io.Inputs;
import weft.job.backend.BackEnd;
import weft.job.backend.JobContext;
import weft.job.run.Inspector;
import weft.job.run.JobLog;
import weft.job.settings.SystemSettings;
import weft.next.TransitionSystem;
import weft.scale.cluster.Cluster;
import weft.scale.cluster.ShardWorker;
import weft.source.Problem;

/** A model's texts and the settings that decide its transition system, in a form that can travel to another machine. */
public record Assignment(boolean isToCheck, String model, Map<String, String> texts, SystemSettings settings)
        implements ShardWorker.SystemFactory {

    @Override
    public TransitionSystem build() {
        int workers = Runtime.getRuntime().availableProcessors();
        JobContext context = new JobContext(settings, workers, new Inputs(texts), new JobLog(Inspector.NONE));
        BackEnd backEnd = context.open(Path.of(model));
        return isToCheck ? backEnd.systemToCheck() : context.toExport(backEnd);
    }

    /** By name, since the usual build has neither Spark nor the class that uses it. */
    Cluster onSpark(String master, Path scratch, boolean hasListener) {
        try {
            return Class.forName("weft.scale.spark.SparkCluster")
                    .asSubclass(Cluster.class)
                    .getConstructor(String.class, Path.class, ShardWorker.class)
                    .newInstance(master, scratch, new ShardWorker(this, hasListener));
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        } catch (ReflectiveOperationException | NoClassDefFoundError e) {
            throw Problem.error("this build of weft has no Spark")
                    .note("the launcher in a checkout fetches it for --spark, and builds a jar for spark-submit")
                    .refusal();
        }
    }
}
