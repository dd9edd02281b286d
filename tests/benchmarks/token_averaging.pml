/* Token averaging on 4 agents with K tokens, for Spin. Only reachability is asked.
 *
 * The state is four numbers and nothing else. Each of the 38 connected graphs is one d_step, which computes only
 * the flows on its own links and then sorts the agents that do not lead.
 */
short leader = K, a, b, c;
hidden short la, lb, lc, ab, ac, bc, swap;

#define FLOW(linked, from, to) (linked -> (from - to) / 4 : 0)
#define ORDER(p, q) swap = (p > q -> p : q); p = p + q - swap; q = swap
#define STEP(LA, LB, LC, AB, AC, BC) d_step { \
  la = FLOW(LA, leader, a); lb = FLOW(LB, leader, b); lc = FLOW(LC, leader, c); \
  ab = FLOW(AB, a, b); ac = FLOW(AC, a, c); bc = FLOW(BC, b, c); \
  leader = leader - la - lb - lc; a = a + la - ab - ac; b = b + lb + ab - bc; c = c + lc + ac + bc; \
  ORDER(a, b); ORDER(b, c); ORDER(a, b) }

active proctype adversary() {
  do
  :: STEP(0, 0, 1, 0, 1, 1)  :: STEP(0, 0, 1, 1, 0, 1)  :: STEP(0, 0, 1, 1, 1, 0)
  :: STEP(0, 0, 1, 1, 1, 1)  :: STEP(0, 1, 0, 0, 1, 1)  :: STEP(0, 1, 0, 1, 0, 1)
  :: STEP(0, 1, 0, 1, 1, 0)  :: STEP(0, 1, 0, 1, 1, 1)  :: STEP(0, 1, 1, 0, 1, 0)
  :: STEP(0, 1, 1, 0, 1, 1)  :: STEP(0, 1, 1, 1, 0, 0)  :: STEP(0, 1, 1, 1, 0, 1)
  :: STEP(0, 1, 1, 1, 1, 0)  :: STEP(0, 1, 1, 1, 1, 1)  :: STEP(1, 0, 0, 0, 1, 1)
  :: STEP(1, 0, 0, 1, 0, 1)  :: STEP(1, 0, 0, 1, 1, 0)  :: STEP(1, 0, 0, 1, 1, 1)
  :: STEP(1, 0, 1, 0, 0, 1)  :: STEP(1, 0, 1, 0, 1, 1)  :: STEP(1, 0, 1, 1, 0, 0)
  :: STEP(1, 0, 1, 1, 0, 1)  :: STEP(1, 0, 1, 1, 1, 0)  :: STEP(1, 0, 1, 1, 1, 1)
  :: STEP(1, 1, 0, 0, 0, 1)  :: STEP(1, 1, 0, 0, 1, 0)  :: STEP(1, 1, 0, 0, 1, 1)
  :: STEP(1, 1, 0, 1, 0, 1)  :: STEP(1, 1, 0, 1, 1, 0)  :: STEP(1, 1, 0, 1, 1, 1)
  :: STEP(1, 1, 1, 0, 0, 0)  :: STEP(1, 1, 1, 0, 0, 1)  :: STEP(1, 1, 1, 0, 1, 0)
  :: STEP(1, 1, 1, 0, 1, 1)  :: STEP(1, 1, 1, 1, 0, 0)  :: STEP(1, 1, 1, 1, 0, 1)
  :: STEP(1, 1, 1, 1, 1, 0)  :: STEP(1, 1, 1, 1, 1, 1)
  od
}
