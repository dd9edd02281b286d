/* Quiet maximum on N agents, for Spin. The adversary has one choice for each link of a step.
 *
 * Inputs are sorted. No graph is stored, only what the agents have heard and who is joined to whom, and a step is
 * dropped as soon as it cannot be connected. Two options add by hand what our search does for any protocol:
 *
 *   MERGED     states within a step are stored too, so that choices of links with the same effect merge
 *   SYMMETRIC  the agents are sorted after each step
 */
#ifndef PATIENCE
#define PATIENCE (N - 1)
#endif
#ifndef BOUND
#define BOUND (2 * N - 2)
#endif

bit best[N], news[N], maximum;
byte left[N], running = N, time;
byte from, to, last[N]; /* the next link, and the last agent of each one's component */
hidden byte i, j, lesser, greater;

inline begin_step() {
  for (i : 0 .. N - 1) { last[i] = i; news[i] = 0 }
  from = 0; to = 1
}

inline hear(p, q) { news[p] = news[p] || (left[p] > 0 && best[q] > best[p]) }

inline link() {
  hear(from, to); hear(to, from);
  lesser = (last[from] < last[to] -> last[from] : last[to]);
  greater = last[from] + last[to] - lesser;
  for (i : from .. N - 1) { last[i] = (last[i] == lesser -> greater : last[i]) }
}

inline receive() {
  for (i : 0 .. N - 1) {
    if
    :: news[i] -> best[i] = 1; left[i] = PATIENCE
    :: !news[i] && left[i] == 1 -> left[i] = 0; running--; assert(best[i] == maximum)
    :: !news[i] && left[i] > 1 -> left[i]--
    :: else
    fi
  }
  time++;
  assert(running == 0 || time < BOUND)
}

inline sort_agents() {
  for (i : 0 .. N - 2) {
    for (j : i + 1 .. N - 1) {
      if
      :: best[i] > best[j] || (best[i] == best[j] && left[i] > left[j]) ->
        lesser = best[j]; best[j] = best[i]; best[i] = lesser;
        lesser = left[j]; left[j] = left[i]; left[i] = lesser
      :: else
      fi
    }
  }
}

inline next_link() {
  if
  :: to < N - 1 -> to++
  :: to == N - 1 && last[from] == from -> running = 0 /* it is cut off, so this is no step */
  :: to == N - 1 && last[from] > from && from < N - 2 -> last[from] = 0; from++; to = from + 1
  :: else ->
    receive();
#ifdef SYMMETRIC
    sort_agents();
#endif
    begin_step()
  fi;
  skip
}

active proctype adversary() {
  atomic {
    select (from : 0 .. N); /* so many agents have the input 1 */
    d_step {
      for (i : 0 .. N - 1) { best[i] = i < from; left[i] = PATIENCE }
      maximum = from > 0;
      begin_step()
    }
  }
end:
  do
#ifdef MERGED
  :: d_step { running > 0 -> next_link() }
  :: d_step { running > 0 -> link(); next_link() }
#else
  :: atomic {
      running > 0 ->
      do
      :: if
         :: d_step { next_link() }
         :: d_step { link(); next_link() }
         fi;
         if
         :: running == 0 || to == 1 -> break
         :: else
         fi
      od
    }
#endif
  od
}
