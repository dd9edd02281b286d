(* The premises of each theorem can be met, and the definitions can fail. *)
From Coq Require Import Relations.
From Histree Require Import Witness LowerBounds.
From Histree Require Theorems.

(* Four agents with two leaders, in a directed network that changes, with uneven outdegrees. *)
Definition D := listed true [(true, 3%Z); (false, (-1)%Z); (true, 0%Z); (false, 0%Z)]
  [[(0, 1, 2); (1, 2, 1); (2, 3, 1); (3, 0, 1); (1, 1, 1)]; [(0, 2, 1); (2, 1, 1); (1, 3, 1); (3, 0, 1); (3, 2, 1)]].
Example D_fits : fits (Counting 2) D /\ fits Average D /\ answer Average (agents D) == 1 # 2.
Proof. unfold fits. repeat lazymatch goal with |- _ /\ _ => split end; trivial; check_model. Qed.
Example D_is_no_plain_graph : ~ undirected D /\ ~ simple D /\ ~ static D.
Proof.
  repeat split; intros H; [specialize (H 0 0 1)|specialize (H 0 0 1)|now specialize (H 1 0)]; cbv in H; lia.
Qed.
Example one_way_is_not_connected : ~ connected (listed true [(true, 0%Z); (false, 0%Z)] [[(0, 1, 1)]]).
Proof.
  intros C. destruct (C 0 1) as [_ R]; auto. specialize (R 0 ltac:(simpl; lia)).
  apply clos_rt_rt1n in R. now inversion R.
Qed.

(* theorem_weighting and theorem_stabilizing_directed. *)
Example D_terminates : right_at 7 (Counting 2) (fun t a => by_weighting t a 2) D.
Proof. apply Theorems.weighting; [apply D_fits|auto]. Qed.
Example D_stabilizes : right_at 5 Average (fun t a => by_first_or_widest t a (balanced t a) Average) D.
Proof. apply Theorems.stabilizing_directed; auto. apply D_fits. Qed.

(* theorem_equal_sizes and theorem_undirected_views: two different networks whose leaders are alike at 2n - 1. *)
Definition triangle := listed false [(true, 0%Z); (false, 0%Z); (false, 0%Z)] [[(0, 1, 1); (0, 2, 1); (1, 2, 1)]].
Definition looped := listed false [(true, 0%Z); (false, 0%Z); (false, 0%Z)] [[(0, 1, 1); (0, 2, 1); (1, 1, 1); (2, 2, 1)]].
Example lookalikes : fits (Counting 1) triangle /\ fits (Counting 1) looped /\ undirected triangle /\
  undirected looped /\ alike Late 5 (Agent triangle 0) (Agent looped 0) = true.
Proof.
  assert (classes : has_classes Late triangle looped (repeat ([0; 1; 1], [0; 1; 1]) 6)) by check_classes.
  unfold fits. check_views classes.
Qed.

(* The lower bounds apply to our own rules, for every n. So these rules are optimal. *)
Example weighting_waits m n model : m <> Unaware -> leader_waits m n model ->
  exists G a, size G = n /\ In a (agents G) /\ (forall x, ~ by_weighting (2 * n - 2) a 1 x) /\
    exists x, by_weighting (2 * n - 1) a 1 x.
Proof.
  intros M Waits. destruct (Theorems.weighting 1) as [Algorithm Right].
  destruct (Waits _ (Algorithm m M)) as (G & a & F & _ & <- & I & _ & Silent); [intros G F _; now apply Right|].
  exists G, a. repeat split; auto. now apply (proj2 (Right G F)).
Qed.
Example on_paths n (N : 1 <= n) :=
  weighting_waits Late n _ ltac:(easy) (Theorems.termination_lower_bound Late n (or_intror eq_refl) N).
Example with_ports n (N : 2 <= n) := weighting_waits Ports n _ ltac:(easy) (Theorems.ports_lower_bound Ports n N).
Example widest_level_is_optimal n : 2 <= n -> let ours t a := by_first_or_widest t a (equation_2 t a) (Counting 1) in
  right_at (2 * n - 3) (Counting 1) ours (path true n) /\
  ~ forall G, connected G -> leaders G = 1 -> undirected G -> static G -> size G <= n ->
    right_at (2 * n - 4) (Counting 1) ours G.
Proof.
  intros N ours. destruct (Theorems.stabilizing_undirected (Counting 1)) as (_ & Algorithm & Right). split.
  - apply Right; auto using path_undirected. apply path_fits. lia.
  - apply (Theorems.stabilization_lower_bound Late); auto.
Qed.

(* At time 3, the leader at the end of a path sees in level t the classes of the agents 0 ... 3 - t. *)
Example a_view : map (fun t => length (nodes 3 (Agent (path true 4) 0) t)) [0; 1; 2; 3] = [2; 3; 2; 1].
Proof. evaluate. Qed.

(* The leader of the triangle hears two messages from agents that each hear one from it, and guesses 2. *)
Definition first_marks (t : nat) v := if is_leader v then Counted 1 else Open.
Example a_guess : may_mark 2 (Agent triangle 0) 1 first_marks 1 (Agent triangle 2) (Guessed 2).
Proof.
  apply (make_guess 2 (Agent triangle 0) 1 first_marks 0 (Agent triangle 0) (Agent triangle 2));
    try (vm_compute; auto; fail). intros c _. unfold first_marks. now destruct (is_leader c).
Qed.

(* theorem_guessing_finishes and theorem_guessing_never_wrong: some run confirms n at time 3n - 3. *)
Example guessing_answers n : 2 <= n -> right_at (3 * n - 3) (Counting 1) by_guessing (path true n).
Proof.
  intros N a I. pose proof (path_fits n ltac:(lia)) as F. pose proof (path_undirected true n) as U.
  split; [|intros x; unfold answer; rewrite agents_length; now apply Theorems.guessing_never_wrong].
  set (T := 3 * n - 3). enough (H : forall left i s, reached T a T i s -> 2 * n * (T + 1) < left + i ->
    exists x, by_guessing T a x) by (apply (H (S (2 * n * (T + 1))) _ _ (start T a T)); lia).
  induction left as [|left IH]; intros i s R L;
    destruct (Theorems.guessing_finishes _ T a T i s F U I) as [Few Go]; auto; cbn [size path] in *; try lia.
  destruct Go as [Done|(t & v & m & May)]; [now exists (rational n), T, i, s, n|].
  apply (IH _ _ (move T a T i s t v m _ R May (fun _ _ => eq_refl))). lia.
Qed.
