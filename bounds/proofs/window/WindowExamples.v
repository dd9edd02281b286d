(* The premises of the theorems on sliding-window and finite-state-linear can be met, and some runs are computed. *)
From Histree Require Import Witness WindowStates LinearTime.

Definition follower (x : Z) := Label false x.

(* A leader and two others, in a network that changes, with a double link and a loop. The mean is 5/3. *)
Definition trio := listed false [(true, 5%Z); (false, 0%Z); (false, 0%Z)]
  [[(0, 1, 2); (1, 2, 1); (2, 2, 1)]; [(0, 1, 1); (0, 2, 1)]; [(0, 1, 1); (1, 2, 1)]].

(* A malformed state, a false view with an input that nobody has, and a clean state. *)
Definition corrupted (p : nat) : window :=
  let stranger := First (follower 9) in
  nth p [Window 0 7 stranger; Window 3 0 (Later (follower 9) stranger [stranger])] (fresh_window (follower 0)).

Definition trio_run l := play (sliding_window ByLastStep l) trio corrupted.

Example trio_meets_premises l : l <= 1 -> window_run ByLastStep l trio 3 (trio_run l).
Proof.
  intros told. split; [check_model|]. split; [check_model|]. split; [change (leaders trio) with 1; lia|].
  split; [apply play_is_run|]. intros [|[|[|p]]] small; simpl in small; try lia; check_model.
Qed.

Example trio_has_finitely_many_states : exists states, forall t p, p < 3 -> In (trio_run 0 t p) states.
Proof.
  apply (one_run_has_finitely_many_states ByLastStep 0 trio 3 _ 2); [apply trio_meets_premises; auto|].
  intros t p q small small'. apply Nat.leb_le.
  apply (forall_below 3 (fun q => links trio t p q <=? 2)); auto.
  now apply (all_agents_true _ _ _ (fun next p => forallb (fun q => count (next p) (Nat.eqb q) <=? 2) (seq 0 3))).
Qed.

Example trio_settles_with_a_leader :
  settled_from (sliding_window ByLastStep 1) trio 104 (right_census trio) (trio_run 1).
Proof. apply (sliding_window_with_leaders ByLastStep 1 trio 3); auto using trio_meets_premises. Qed.

Definition means (P : protocol census) G start t : list (option Q) :=
  map (fun s => option_map (fun c => Qred (mean_input c)) (output P s)) (states_at P G start t).

Example trio_forgets : let at_time := means (sliding_window ByLastStep 0) trio corrupted in
  at_time 0 = [Some 9; Some 9; Some 0]%Q /\ at_time 1 = [None; None; None] /\ at_time 3 = repeat (Some (5 # 3)) 3.
Proof. repeat split; evaluate. Qed.

(* The bound on sizes is reached. *)
Example sizes_reach_the_bound :
  let pair := listed false [(false, 0%Z); (false, 1%Z)] [[(0, 1, 1)]] in
  let start p := Window 3 0 (First (label_of pair p)) in
  span (play (sliding_window ByLastStep 0) pair start 1 0) = greatest_span 2 3.
Proof. evaluate. Qed.

(* A census can be wrong. *)
Example wrong_weights : ~ right_census trio [(Label true 5, 1%Q); (follower 0, 1%Q)].
Proof. intros (_ & mean & _). discriminate mean. Qed.

Definition fresh_attempts p := initial (finite_state_linear ByStrands) (label_of trio p).

Example trio_freezes : let P := finite_state_linear ByStrands in
  settled_from P trio 40 (right_census trio) (play P trio fresh_attempts).
Proof. apply (finite_state_linear_settles ByStrands trio); [check_model..|apply clean_run_exists]. Qed.

(* The guess 1 fails, although two agents freeze on it. *)
Example trio_guesses_twice : let at_time := means (finite_state_linear ByStrands) trio fresh_attempts in
  at_time 3 = [Some (5 # 3); Some (5 # 3); None] /\ at_time 8 = repeat None 3 /\ at_time 9 = repeat (Some (5 # 3)) 3.
Proof. repeat split; evaluate. Qed.

(* The two readings differ. In the first step of this view b hears c, but c does not hear b. *)
Example readings_differ :
  let '(a, b, c) := (First (follower 0), First (follower 1), First (follower 2)) in
  let node v others := extend (label_at v) v others in
  let v := node (node a [b; c]) [node b [a; c]; node c [a]] in
  suitable_level ByLastStep v = None /\ suitable_level ByStrands v <> None.
Proof. now vm_compute. Qed.
