/* Preloaded by `./run bench scaling`. Through MPI's profiling interface it counts the calls, and
 * the processor time in them, which on oversubscribed ranks is mostly waiting. */

#include <mpi.h>
#include <time.h>

double secondsInMpi, reductions, gathers, allToAlls, gatheredBytes;

#define METERED(call)                                                                              \
  const clock_t start = clock();                                                                   \
  const int status = call;                                                                         \
  secondsInMpi += (double)(clock() - start) / CLOCKS_PER_SEC;                                      \
  return status

int MPI_Allreduce(const void* in, void* out, int count, MPI_Datatype type, MPI_Op op, MPI_Comm comm)
{
  ++reductions;
  METERED(PMPI_Allreduce(in, out, count, type, op, comm));
}

int MPI_Allgather(const void* in, int inCount, MPI_Datatype inType, void* out, int outCount,
  MPI_Datatype outType, MPI_Comm comm)
{
  ++gathers;
  METERED(PMPI_Allgather(in, inCount, inType, out, outCount, outType, comm));
}

int MPI_Allgatherv(const void* in, int inCount, MPI_Datatype inType, void* out, const int counts[],
  const int offsets[], MPI_Datatype outType, MPI_Comm comm)
{
  int ranks, bytes;
  PMPI_Comm_size(comm, &ranks);
  PMPI_Type_size(outType, &bytes);
  gatheredBytes += (double)bytes * (offsets[ranks - 1] + counts[ranks - 1]);
  ++gathers;
  METERED(PMPI_Allgatherv(in, inCount, inType, out, counts, offsets, outType, comm));
}

int MPI_Alltoall(const void* in, int inCount, MPI_Datatype inType, void* out, int outCount,
  MPI_Datatype outType, MPI_Comm comm)
{
  ++allToAlls;
  METERED(PMPI_Alltoall(in, inCount, inType, out, outCount, outType, comm));
}

int MPI_Waitall(int count, MPI_Request requests[], MPI_Status statuses[])
{
  METERED(PMPI_Waitall(count, requests, statuses));
}
