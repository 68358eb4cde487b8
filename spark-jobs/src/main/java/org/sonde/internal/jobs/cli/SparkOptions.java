package org.sonde.internal.jobs.cli;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sonde.internal.io.BadInputException;

/** The options before {@code --}, in the spelling of {@code spark-submit}. */
record SparkOptions(Map<String, String> conf, List<String> rest) {
    private static final Map<String, String> PROPERTIES = new TreeMap<>(Map.of(
            "--master", "spark.master",
            "--name", "spark.app.name",
            "--driver-memory", "spark.driver.memory",
            "--executor-memory", "spark.executor.memory",
            "--executor-cores", "spark.executor.cores",
            "--total-executor-cores", "spark.cores.max",
            "--num-executors", "spark.executor.instances"));

    static SparkOptions split(List<String> arguments) {
        String first = arguments.isEmpty() ? "" : arguments.get(0);
        int end = first.startsWith("-") ? arguments.indexOf("--") : -1;
        if (end < 0 && (first.equals("--conf") || PROPERTIES.containsKey(first))) {
            throw new BadInputException(first + " is a Spark option; put -- between Spark's options and the command");
        }
        var conf = new TreeMap<String, String>();
        for (int i = 0; i < end; i++) {
            String[] option = arguments.get(i).split("=", 2);
            if (!option[0].equals("--conf") && !PROPERTIES.containsKey(option[0])) {
                throw new BadInputException(
                        "the Spark option " + BadInputException.quote(option[0]) + " is not one of --conf, "
                                + String.join(", ", PROPERTIES.keySet()) + "; for others use spark-submit");
            }
            String value = option.length > 1 ? option[1] : ++i < end ? arguments.get(i) : "";
            String[] setting =
                    option[0].equals("--conf") ? value.split("=", 2) : new String[] {PROPERTIES.get(option[0]), value};
            if (value.isEmpty() || setting.length < 2) {
                throw new BadInputException(
                        option[0] + " needs a value" + (option[0].equals("--conf") ? ", as KEY=VALUE" : ""));
            }
            conf.put(setting[0], setting[1]);
        }
        return new SparkOptions(conf, arguments.subList(end + 1, arguments.size()));
    }
}
