package weft.job.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class JobRunnerTest {
    private static JobLog failingWith(Throwable cause) {
        Job job = log -> {
            throw new IllegalArgumentException(cause);
        };
        return JobRunner.aside(job, null);
    }

    @Test
    void aLackOfMemoryIsFoundWithinAnotherFault() {
        JobLog log = failingWith(new OutOfMemoryError());
        assertThat(log.takeResult()).isEqualTo(new Result.Incomplete());
        assertThat(log.problems().get(0).message()).isEqualTo("out of memory");
    }

    @Test
    void anyOtherFaultIsThrownOn() {
        assertThatThrownBy(() -> failingWith(new ArithmeticException())).isInstanceOf(IllegalArgumentException.class);
    }
}
