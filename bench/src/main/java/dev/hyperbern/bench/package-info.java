/** JMH benchmarks. bench/run runs them beside their peers, and sets the forks and iterations. */
@NullMarked
package dev.hyperbern.bench;

import org.jspecify.annotations.NullMarked;
