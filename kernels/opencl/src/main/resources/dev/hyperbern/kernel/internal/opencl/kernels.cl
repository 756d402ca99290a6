// The kernels that Kernel.java specifies. Its constants arrive as macros. No fast-math option is ever set.
#pragma OPENCL EXTENSION cl_khr_fp64 : enable

#define SIGNATURE(T) \
    __global const T *restrict in, __global T *restrict out, __global const T *restrict constants, \
    __global const int *restrict all_parameters, int launch
#define PARAMETER(k) all_parameters[launch * PARAMETERS + (k)]

__kernel void multiply_small(SIGNATURE(double)) {
    __local double tiles[2 * TILE];
    __local double weights[WEIGHTS];
    const int columns = PARAMETER(0), width = PARAMETER(1), in_rows = PARAMETER(2), out_rows = PARAMETER(3);
    const int id = get_local_id(0), threads = get_local_size(0);
    const int first = get_group_id(0) * width, pitch = width + 1, shift = 31 - clz(width);

    for (int k = id; k < PARAMETER(5); k += threads) {
        weights[k] = constants[PARAMETER(4) + k];
    }
    for (int k = id; k < in_rows * width; k += threads) {
        const int row = k >> shift, column = k & (width - 1);
        tiles[row * pitch + column] = in[row * columns + min(first + column, columns - 1)];
    }
    barrier(CLK_LOCAL_MEM_FENCE);

    // Inside the tile too, each pass moves the leading axis to the end.
    int from = 0, size = in_rows, matrix = 0;
    for (int axis = 0; axis < PARAMETER(6); axis++) {
        const int rows = PARAMETER(7 + 2 * axis), depth = PARAMETER(8 + 2 * axis), rest = size / depth;
        size = rest * rows;
        for (int k = id; k < size * width; k += threads) {
            const int row = k >> shift, column = k & (width - 1), fibre = row / rows, i = row - fibre * rows;
            double sum = 0;
            for (int j = 0; j < depth; j++) {
                sum += weights[matrix + i * depth + j] * tiles[from + (j * rest + fibre) * pitch + column];
            }
            tiles[TILE - from + row * pitch + column] = sum;
        }
        barrier(CLK_LOCAL_MEM_FENCE);
        from = TILE - from;
        matrix += rows * depth;
    }

    for (int k = id; k < out_rows * min(width, columns - first); k += threads) {
        out[first * out_rows + k] = tiles[from + k % out_rows * pitch + k / out_rows];
    }
}

__kernel void multiply_large(SIGNATURE(double)) {
    __local double weights[2 * LARGEST_GROUP];
    __local double tile[2 * LARGEST_GROUP];
    const int columns = PARAMETER(0), side = PARAMETER(1), depth = PARAMETER(2), rows = PARAMETER(3);
    const int bands = (rows + side - 1) / side, pitch = side + 1;
    const int first_row = get_group_id(0) % bands * side, first_column = get_group_id(0) / bands * side;
    const int x = get_local_id(0) % side, y = get_local_id(0) / side;

    // Neighbouring threads read neighbouring columns, but own neighbouring rows, so both ends are coalesced.
    double sum = 0;
    for (int j = 0; j < depth; j += side) {
        if (y < side) {
            weights[y * pitch + x] = constants[PARAMETER(4) + min(first_row + y, rows - 1) * depth + min(j + x, depth - 1)];
            tile[y * pitch + x] = in[min(j + y, depth - 1) * columns + min(first_column + x, columns - 1)];
        }
        barrier(CLK_LOCAL_MEM_FENCE);
        for (int k = 0; k < min(side, depth - j); k++) {
            sum += weights[x * pitch + k] * tile[k * pitch + y % side];
        }
        barrier(CLK_LOCAL_MEM_FENCE);
    }
    if (y < side && first_row + x < rows && first_column + y < columns) {
        out[(first_column + y) * rows + first_row + x] = sum;
    }
}

__kernel void transpose(SIGNATURE(double)) {
    __local double tile[SIDE * (SIDE + 1)];
    const int columns = PARAMETER(0), rows = PARAMETER(1), bands = (rows + SIDE - 1) / SIDE;
    const int first_row = get_group_id(0) % bands * SIDE, first_column = get_group_id(0) / bands * SIDE;

    for (int k = get_local_id(0); k < SIDE * SIDE; k += get_local_size(0)) {
        const int row = min(first_row + k / SIDE, rows - 1), column = min(first_column + k % SIDE, columns - 1);
        tile[k / SIDE * (SIDE + 1) + k % SIDE] = in[row * columns + column];
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int k = get_local_id(0); k < SIDE * SIDE; k += get_local_size(0)) {
        const int row = first_row + k % SIDE, column = first_column + k / SIDE;
        if (row < rows && column < columns) {
            out[column * rows + row] = tile[k % SIDE * (SIDE + 1) + k / SIDE];
        }
    }
}

__kernel void reduce(SIGNATURE(double)) {
    __local double lows[LARGEST_GROUP], highs[LARGEST_GROUP];
    __local int low_indices[LARGEST_GROUP], high_indices[LARGEST_GROUP];
    const int id = get_local_id(0);

    double low = in[0], high = low;
    int low_index = 0, high_index = 0, undefined = 0;
    for (int k = get_global_id(0); k < PARAMETER(0); k += get_global_size(0)) {
        const double value = in[k];
        if (value < low) { low = value; low_index = k; }
        if (value > high) { high = value; high_index = k; }
        undefined |= isnan(value);
    }
    lows[id] = low;
    highs[id] = high;
    low_indices[id] = undefined ? -1 : low_index;
    high_indices[id] = high_index;
    barrier(CLK_LOCAL_MEM_FENCE);

    for (int step = get_local_size(0) / 2; step > 0; step /= 2) {
        if (id < step) {
            const int other = id + step;
            if (low_indices[id] >= 0 && (low_indices[other] < 0 || lows[other] < lows[id])) {
                lows[id] = lows[other];
                low_indices[id] = low_indices[other];
            }
            if (highs[other] > highs[id]) {
                highs[id] = highs[other];
                high_indices[id] = high_indices[other];
            }
        }
        barrier(CLK_LOCAL_MEM_FENCE);
    }
    if (id == 0) {
        vstore4((double4) (lows[0], low_indices[0], highs[0], high_indices[0]), get_group_id(0), out);
    }
}

// Shoup's product with the factor at constants[at], whose scaled quotient follows it.
uint times(uint value, __global const int *constants, int at, uint prime) {
    const uint product = value * (uint) constants[at] - mul_hi(value, (uint) constants[at + 1]) * prime;
    return min(product, product - prime);
}

uint plus(uint a, uint b, uint prime) {
    return min(a + b, a + b - prime);
}

__kernel void convolve_doubles(SIGNATURE(double)) {
    const int k = get_global_id(0), width = PARAMETER(1), lead = PARAMETER(4), reach = k / width + lead;
    if (k < PARAMETER(0)) {
        double sum = 0;
        for (int s = max(0, reach - PARAMETER(2) + 1); s < min(PARAMETER(3), reach + 1); s++) {
            sum += constants[s] * in[k + (lead - s) * width];
        }
        out[k] = sum;
    }
}

__kernel void convolve_residues(SIGNATURE(int)) {
    const int k = get_global_id(0), width = PARAMETER(1), lead = PARAMETER(4), reach = k / width + lead;
    const uint prime = PARAMETER(5);
    if (k < PARAMETER(0)) {
        uint sum = 0;
        for (int s = max(0, reach - PARAMETER(2) + 1); s < min(PARAMETER(3), reach + 1); s++) {
            sum = plus(sum, times(in[k + (lead - s) * width], constants, 2 * s, prime), prime);
        }
        out[k] = sum;
    }
}

double2 rotate_by(double2 z, double2 w) {
    return (double2) (w.x * z.x - w.y * z.y, w.x * z.y + w.y * z.x);
}

__kernel void fourier_step(SIGNATURE(double)) {
    const int k = get_global_id(0), count = PARAMETER(0), step = PARAMETER(1), shift = PARAMETER(2);
    if (k >= (step == SCALE ? count : count / 2)) {
        return;
    }
    const double2 w = vload2(k >> shift, constants + PARAMETER(3));
    const int x = step == SCALE ? k : k + (k >> shift << shift), y = x + (1 << shift);
    double2 a = (double2) (in[x], in[count + x]);
    if (step == SCALE) {
        a = rotate_by(a, w);
    } else {
        double2 b = (double2) (in[y], in[count + y]);
        b = step == FORWARD ? rotate_by(b, w) : b;
        const double2 difference = step == FORWARD ? a - b : rotate_by(a - b, (double2) (w.x, -w.y));
        a += b;
        out[y] = difference.x;
        out[count + y] = difference.y;
    }
    out[x] = a.x;
    out[count + x] = a.y;
}

__kernel void residue_step(SIGNATURE(int)) {
    const int k = get_global_id(0), count = PARAMETER(0), step = PARAMETER(1), shift = PARAMETER(2);
    const int at = PARAMETER(3) + 2 * (k >> shift), x = k + (k >> shift << shift), y = x + (1 << shift);
    const uint prime = PARAMETER(4);
    if (step == SCALE && k < count) {
        out[k] = times(in[k], constants, at, prime);
    } else if (step != SCALE && k < count / 2) {
        const uint a = in[x], b = step == FORWARD ? times(in[y], constants, at, prime) : (uint) in[y];
        const uint difference = plus(a, prime - b, prime);
        out[x] = plus(a, b, prime);
        out[y] = step == FORWARD ? difference : times(difference, constants, at, prime);
    }
}
