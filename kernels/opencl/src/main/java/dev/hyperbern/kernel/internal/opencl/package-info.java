/** The device back end that needs only an OpenCL driver. */
@NullMarked
package dev.hyperbern.kernel.internal.opencl;

import org.jspecify.annotations.NullMarked;
