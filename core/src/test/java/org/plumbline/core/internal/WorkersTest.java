package org.plumbline.core.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.core.Execution;
import org.plumbline.core.InputException;
import org.plumbline.core.Progress;

class WorkersTest {
    private static final List<Integer> SQUARES =
            IntStream.range(0, 500).mapToObj(i -> i * i).toList();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void everyPieceRunsOnceAndResultsKeepTheirOrder(int threads) {
        AtomicInteger calls = new AtomicInteger();
        try (Workers workers = new Workers(threads)) {
            assertEquals(SQUARES, workers.map(SQUARES.size(), i -> {
                calls.incrementAndGet();
                return i * i;
            }));
            assertEquals(SQUARES.size(), calls.get());
            assertEquals(List.of(), workers.map(0, i -> i));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void aStreamArrivesInOrderOnTheCallerAndRunsOnlyALittleAhead(int threads) {
        Thread caller = Thread.currentThread();
        AtomicInteger started = new AtomicInteger();
        List<Integer> seen = new ArrayList<>();
        try (Workers workers = new Workers(threads)) {
            workers.stream(
                    SQUARES.size(),
                    i -> {
                        started.incrementAndGet();
                        return i * i;
                    },
                    square -> {
                        assertEquals(caller, Thread.currentThread());
                        assertTrue(started.get() <= seen.size() + 2 * threads);
                        seen.add(square);
                    });
        }
        assertEquals(SQUARES, seen);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void workMayItselfSpreadWork(int threads) {
        try (Workers workers = new Workers(threads)) {
            assertEquals(
                    Collections.nCopies(8, SQUARES),
                    workers.map(
                            8,
                            k -> workers.start(() -> workers.map(SQUARES.size(), i -> i * i))
                                    .result()));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void aPiecesFailureReachesTheCallerAsItIs(int threads) {
        InputException failure = new InputException("scan 70 is cut off");
        IntFunction<Integer> piece = i -> {
            if (i == 70) {
                throw failure;
            }
            return i;
        };
        List<Integer> seen = new ArrayList<>();
        try (Workers workers = new Workers(threads)) {
            assertEquals(failure, assertThrows(InputException.class, () -> workers.map(100, piece)));
            assertEquals(failure, assertThrows(InputException.class, () -> workers.stream(100, piece, seen::add)));
        }
        assertEquals(70, seen.size());
    }

    @Test
    void aFailedStreamLeavesNoPieceAtWork() {
        CountDownLatch second = new CountDownLatch(1);
        AtomicInteger atWork = new AtomicInteger();
        try (Workers workers = new Workers(3)) {
            assertThrows(
                    IllegalStateException.class,
                    () -> workers.stream(
                            100,
                            i -> {
                                atWork.incrementAndGet();
                                if (i > 0) {
                                    second.countDown();
                                    LockSupport.parkNanos(30_000_000);
                                }
                                while (second.getCount() > 0) {
                                    Thread.onSpinWait();
                                }
                                return atWork.decrementAndGet();
                            },
                            result -> {
                                throw new IllegalStateException("the disk is full");
                            }));
            assertEquals(0, atWork.get());
        }
    }

    @Test
    void theTasksGoToTheRunnerThatTheExecutionCarries() {
        try (Workers cluster = new Workers(1);
                Workers alone = Workers.of(Execution.defaults());
                Workers served = Workers.of(ExecutionAccess.withTasks(Execution.defaults(), cluster)
                        .withThreads(3)
                        .withProgress(Progress.SILENT))) {
            assertSame(alone, alone.tasks());
            assertSame(cluster, served.tasks());
        }
    }
}
