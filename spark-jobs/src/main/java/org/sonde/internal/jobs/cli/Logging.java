package org.sonde.internal.jobs.cli;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;

/** Keeps Spark's log out of the way unless the user has asked for it. */
public final class Logging {
    private static final String CONFIGURATION = "log4j2.configurationFile";

    private Logging() {}

    /** Whether {@code spark-submit} started this JVM. */
    public static boolean isSubmitted() {
        return System.getProperty("spark.master") != null && System.getProperty("spark.submit.deployMode") != null;
    }

    public static void quieten() {
        if (System.getProperty(CONFIGURATION) != null) {
            return;
        }
        if (isSubmitted()) {
            Configurator.setRootLevel(Level.ERROR);
            // An installation without log settings loads Spark's own, at INFO, when Spark starts.
            System.getProperties().putIfAbsent("spark.log.level", Level.ERROR.name());
        } else {
            System.setProperty(CONFIGURATION, "classpath:org/sonde/log4j2.properties");
        }
    }
}
