(* What is proved for every n, after G. Viglietta, "History Trees and Their Applications" (2024). This file
   and Coq's kernel are all that you have to trust: Theorems.v proves each definition named theorem_...
   Nobody has refereed the statements, and we claim no priority. They are about rules, not about the C++.

   How to read it. "f x y" is f(x, y), and "fun x => e" maps x to e. "A -> B -> C" says that A and B imply C.
   /\ is "and", \/ is "or", ~ is "not", <> is "differs from"; && and =? are "and" and = as tests that give true or
   false. Numbers are natural, with 0 - 1 = 0 and "S t" for t + 1, unless they are in Z or Q; == is equality in Q.
   A Fixpoint is a recursion, "match" goes by cases, and _ is anything. An Inductive lists all ways to make a thing.
   What a Section defines takes those of its Variables that it uses as first arguments outside it.

   Lists: "x :: l" puts x before l, ++ joins, "In x l" is membership, "seq 0 n" is [0; ...; n - 1], and "nth i l _" is
   entry i. "map f l" applies f to each entry, flat_map also joins the results, and filter keeps those that pass a
   test. forallb and existsb test all entries and some entry. fst and snd are the parts of a pair. *)
From Coq Require Import QArith List Arith Relations.
From Histree Require Export Networks.
Import ListNotations. Open Scope nat_scope.

(** EQUAL VIEWS. An agent learns its outdegree never, after it sends, or before; or it has output ports. *)
Inductive awareness := Unaware | Late | Early | Ports.
Definition tag m t a port := match m with Early => outdegree t a | Ports => port | _ => 0 end.
Definition inbox m t b : list (agent * nat) := (* the sender and the tag of each message to b *)
  flat_map (fun a => map (fun port => (a, tag m t a port))
    (filter (fun port => name b =? nth port (receivers (net a) t (name a)) 0) (seq 0 (outdegree t a))))
    (agents (net b)).
(* Agents a and b, of one network or of two, are indistinguishable at time t: they have the same view. *)
Fixpoint alike m t a b : bool := match t with
  | 0 => Bool.eqb (is_leader a) (is_leader b) && Z.eqb (input_of a) (input_of b)
  | S t => alike m t a b && match m with Unaware => true | _ => outdegree t a =? outdegree t b end &&
      same_multiset (fun x y => alike m t (fst x) (fst y) && (snd x =? snd y)) (inbox m t a) (inbox m t b)
  end.
(* In undirected networks, late awareness tells nothing new. So what is said for Late holds in section 2. *)
Definition theorem_undirected_views := forall G H t a b, connected G -> connected H -> undirected G ->
  undirected H -> In a (agents G) -> In b (agents H) -> alike Unaware t a b = alike Late t a b.

(** PROBLEMS AND ALGORITHMS. "A t a x" says that at time t, agent a may output x under the rule A. *)
Inductive problem := Counting (known_leaders : nat) | Average.
Definition fits P G := connected G /\ match P with Counting l => 1 <= l /\ leaders G = l | Average => True end.
Definition mean (l : list agent) (w : agent -> nat) : Q := (* of the inputs, with weights w *)
  inject_Z (fold_right Z.add 0%Z (map (fun a => Z.of_nat (w a) * input_of a)%Z l)) / rational (sum l w).
(* The right answer if the list l holds all the agents. *)
Definition answer P l := match P with Counting _ => rational (length l) | Average => mean l (fun _ => 1) end.
Definition rule := nat -> agent -> Q -> Prop.
(* An algorithm is any rule that depends on the view alone. A terminating one outputs only when it terminates. *)
Definition algorithm m (A : rule) := forall t a b x, alike m t a b = true -> A t a x -> A t b x.
Definition never_wrong (A : rule) G := forall t a x, In a (agents G) -> A t a x -> x == rational (size G).
Definition right_at t P (A : rule) G := forall a, In a (agents G) ->
  (exists x, A t a x) /\ forall x, A t a x -> x == answer P (agents G).

Section View. (** THE VIEW of agent a at time T. A node of level t is named by any one of its agents. *)
  Variables (T : nat) (a : agent).
  Definition senders t v := map fst (inbox Late t v).
  Fixpoint above_bottom j := match j with 0 => [a] | S j => (* go up the black and the red edges *)
    distinct (alike Late (T - S j)) (flat_map (fun v => v :: senders (T - S j) v) (above_bottom j)) end.
  Definition nodes t := above_bottom (T - t).
  Definition children t u := filter (alike Late t u) (nodes (S t)). (* in the view; an agent names its ancestors too *)
  Definition red t u v := count (senders t v) (alike Late t u). (* from u in level t to v in level t + 1 *)
  Definition on_nodes t (w : agent -> nat) := (* w gives each node of level t a positive weight *)
    (forall u v, alike Late t u v = true -> w u = w v) /\ forall v, In v (nodes t) -> 0 < w v.
  Definition balanced t (w : agent -> nat) := forall u, In u (nodes t) -> (* section 3.3: sent = heard *)
    sum (children t u) (fun c => w c * outdegree t c) = sum (nodes (S t)) (fun v => w v * red t u v).
  Definition equation_2 t (w : agent -> nat) := forall u v, In u (nodes (S t)) -> In v (nodes (S t)) ->
    0 < red t v u -> 0 < red t u v -> red t v u * w u = red t u v * w v.

  (* Our terminating rule. A weighting of levels 0 ... k gives node v of level t the rational weight (w t v) / d.
     The leaders weigh l, each step is balanced, and each node weighs as much as its children in the view. *)
  Definition weighting l k d (w : nat -> agent -> nat) :=
    k <= T /\ 0 < d /\ (forall t, t <= k -> on_nodes t (w t)) /\ sum (filter is_leader (nodes 0)) (w 0) = l * d /\
    forall t, t < k -> balanced t (w (S t)) /\ forall u, In u (nodes t) -> w t u = sum (children t u) (w (S t)).
  Definition by_weighting l x := exists k d w, (* output the total of a weighting, if it is at most the depth *)
    weighting l k d w /\ sum (nodes 0) (w 0) <= k * d /\ x == rational (sum (nodes 0) (w 0)) / rational d.

  (* The stabilizing rules of sections 2.3 and 3.3. Each node above level t (for t = 0, the root) has one child,
     and the equations fix the ratios of their anonymities. The first level that gives an answer is used. *)
  Variable equations : nat -> (agent -> nat) -> Prop. (* equation_2 or balanced *)
  Definition solves t w := t <= T /\ on_nodes t w /\ match t with 0 => length (nodes 0) = 1
    | S t => (forall u, In u (nodes t) -> length (children t u) = 1) /\ equations t w end.
  Definition gives P t x := exists w, solves t w /\
    (forall w' u v, solves t w' -> In u (nodes t) -> In v (nodes t) -> w u * w' v = w v * w' u) /\
    match P with Average => x == mean (nodes t) w | Counting l => let led := sum (filter is_leader (nodes t)) w in
      0 < led /\ x == rational (l * sum (nodes t) w) / rational led end.
  Definition by_first_level P x := exists t, gives P t x /\ forall s y, s < t -> ~ gives P s y.
  (* Ours: if no level gives an answer, take each node of a widest level for one agent. *)
  Definition by_first_or_widest P x := by_first_level P x \/ (forall t y, ~ gives P t y) /\
    exists t, t <= T /\ (forall s, s <= T -> length (nodes s) <= length (nodes t)) /\ x == answer P (nodes t).
End View.

(** 1. TERMINATING COUNTING BY TIME 2n - 1, with l known leaders (Open Problems 3 to 5). *)
Definition theorem_weighting := forall l, let A := fun t a => by_weighting t a l in
  (forall m, m <> Unaware -> algorithm m A) /\ forall G, fits (Counting l) G ->
  never_wrong A G /\ forall t, 2 * size G - 1 <= t -> right_at t (Counting l) A G.
Definition theorem_equal_sizes := forall l G H a b, fits (Counting l) G -> fits (Counting l) H ->
  In a (agents G) -> In b (agents H) -> alike Late (2 * size G - 1) a b = true -> size G = size H.

(** 2. LOWER BOUNDS. If an algorithm is never wrong in the model, some leader of n agents is silent to 2n - 2. *)
Definition leader_waits m n (model : network -> Prop) := forall A, algorithm m A ->
  (forall G, fits (Counting 1) G -> model G -> never_wrong A G) ->
  exists G a, fits (Counting 1) G /\ model G /\ size G = n /\ In a (agents G) /\ is_leader a = true /\
    forall t x, t <= 2 * n - 2 -> ~ A t a x.
Definition theorem_termination_lower_bound := forall m n, m = Unaware \/ m = Late -> 1 <= n ->
  leader_waits m n (fun G => undirected G /\ static G).
Definition theorem_ports_lower_bound := forall m n, 2 <= n -> leader_waits m n simple. (* Open Problem 6 *)
(* No algorithm is right at time 2n - 4 in all networks of at most n agents. *)
Definition theorem_stabilization_lower_bound := forall m n P l A, m = Unaware \/ m = Late -> 2 <= n ->
  (P, l) = (Counting 1, 1) \/ (P, l) = (Average, 0) -> algorithm m A ->
  ~ forall G, connected G -> leaders G = l -> undirected G -> static G -> size G <= n -> right_at (2 * n - 4) P A G.

(** 3. NORRIS'S QUESTION (Open Problem 1) fails for two plain graphs of 9 agents. *)
Definition plain G := connected G /\ undirected G /\ simple G /\ static G /\ leaders G = 0 /\
  forall a, In a (agents G) -> input_of a = 0%Z.
Definition theorem_norris := exists G H a b, plain G /\ plain H /\ size G = 9 /\ size H = 9 /\
  In a (agents G) /\ In b (agents H) /\ alike Unaware 8 a b = true /\ alike Unaware 9 a b = false.

(** 4. STABILIZING: the paper's rules are right from time 2n - 2 on, and ours from 2n - 3 (Open Problem 2). *)
Definition stabilizes equations (model : network -> Prop) := forall P,
  let paper := fun t a => by_first_level t a (equations t a) P in
  let ours := fun t a => by_first_or_widest t a (equations t a) P in
  algorithm Late paper /\ algorithm Late ours /\ forall G t, fits P G -> model G ->
  (2 * size G - 2 <= t -> right_at t P paper G) /\ (2 * size G - 3 <= t -> right_at t P ours G).
Definition theorem_stabilizing_undirected := stabilizes equation_2 undirected.
Definition theorem_stabilizing_directed := stabilizes balanced (fun _ => True).

(** 5. GUESSING (section 3.2) on the levels 0 ... k of a view. "s t v" is the mark on node v of level t. *)
Inductive mark := Open | Guessed (guess : nat) | Counted (anonymity : nat).
Definition guessed x := match x with Guessed _ => true | _ => false end.
Definition counted x := match x with Counted _ => true | _ => false end.
Section Guessing.
  Variables (T : nat) (a : agent) (k : nat) (s : nat -> agent -> mark).
  Notation nodes := (nodes T a). Notation children := (children T a).
  (* In the subtree of v, at most d levels down: the number of guesses; the sum of the topmost counted nodes;
     and whether every branch has a counted node. *)
  Fixpoint weight d t v := (if guessed (s t v) then 1 else 0) +
    match d with 0 => 0 | S d => sum (children t v) (weight d (S t)) end.
  Fixpoint known d t v := match s t v with Counted c => c | _ =>
    match d with 0 => 0 | S d => sum (children t v) (known d (S t)) end end.
  Fixpoint cut d t v : Prop := counted (s t v) = true \/
    match d with 0 => False | S d => children t v <> [] /\ forall c, In c (children t v) -> cut d (S t) c end.
  Definition heavy t v := match s t v with Guessed g => g <= weight (k - t) t v | _ => False end.
  (* u is counted, and counted nodes below it account for all its agents. With d = 0, u is a guesser. *)
  Definition explained d t u := s t u = Counted (sum (children t u) (known d (S t))).
  (* The three moves. Each ends with the level, the node and its new mark; what comes before is required. *)
  Inductive may_mark : nat -> agent -> mark -> Prop :=
  | make_guess t u v : t < k -> In u (nodes t) -> In v (nodes (S t)) -> explained 0 t u -> 0 < red t u v ->
      s (S t) v = Open -> (forall c, In c (children t v) -> guessed (s (S t) c) = false) -> (* well spread *)
      let messages := sum (children t u) (fun c => known 0 (S t) c * red t v c) in
      may_mark (S t) v (Guessed ((messages + red t u v - 1) / red t u v)) (* the quotient, rounded up *)
  | count_deepest_heavy t v g : t <= k -> In v (nodes t) -> s t v = Guessed g -> heavy t v ->
      (forall t' v', t < t' <= k -> In v' (nodes t') -> alike Late t v v' = true -> ~ heavy t' v') ->
      may_mark t v (Counted g)
  | count_by_equation_1 t d v : S t + d <= k -> In v (nodes (S t)) -> explained d t v (* v's parent *) ->
      counted (s (S t) v) = false -> may_mark (S t) v (Counted (known d (S t) v)).
  (* Counted nodes down to level d cut all branches, they add up to n', and n' more steps have passed. *)
  Definition confirmed n' := exists d, d <= k /\ (forall v, In v (nodes 0) -> cut d 0 v) /\
    n' = sum (nodes 0) (known d 0) /\ d + n' <= T.
End Guessing.
(* The marks after i moves, made in any order. At first only the leader's nodes are counted. *)
Inductive reached T a k : nat -> (nat -> agent -> mark) -> Prop :=
| start : reached T a k 0 (fun _ v => if is_leader v then Counted 1 else Open)
| move i s t v x s' : reached T a k i s -> may_mark T a k s t v x ->
    (forall t' v', s' t' v' = if (t' =? t) && alike Late t v v' then x else s t' v') -> reached T a k (S i) s'.
Definition by_guessing : rule := fun T a x =>
  exists k i s n', k <= T /\ reached T a k i s /\ confirmed T a k s n' /\ x == rational n'.
Definition theorem_guessing_never_wrong :=
  algorithm Late by_guessing /\ forall G, fits (Counting 1) G -> undirected G -> never_wrong by_guessing G.
(* From time 3n - 3 on (time 1 if n = 1), the moves run out, and they do not before n is confirmed. *)
Definition theorem_guessing_finishes := forall G T a k i s, fits (Counting 1) G -> undirected G ->
  In a (agents G) -> 1 <= T -> 3 * size G - 3 <= T -> 2 * size G - 3 <= k <= T -> reached T a k i s ->
  i <= 2 * size G * (k + 1) /\ (confirmed T a k s (size G) \/ exists t v x, may_mark T a k s t v x).
