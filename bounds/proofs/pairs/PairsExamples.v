(* The premises of the theorems on congested-counting-pairs can be met, and some runs are computed. *)
From Histree Require Import Witness Runs PairCounting PairsCounting.

Definition outputs d G t : list (option nat) :=
  let P := congested_counting_pairs d in map (output P) (states_at P G (fun p => initial P (label_of G p)) t).

Definition leader_and k := (true, 0%Z) :: repeat (false, 0%Z) k.

(* For a network that lists at most three steps, so that all later times are alike. *)
Ltac check_diameter :=
  intros t p q Hp Hq;
  apply (forall_below (size _) (informs _ t _ p) q) with (2 := Hq);
  apply (forall_below (size _) (fun p => forallb (informs _ t _ p) _) p) with (2 := Hp);
  destruct t as [|[|[|t]]]; reflexivity.

(* Five agents in a network that changes, with parallel links and a loop. Its diameter is 2, far below n - 1. *)
Definition tangle := listed false (leader_and 4)
  [[(0, 1, 2); (0, 2, 1); (0, 3, 1); (0, 4, 2); (1, 2, 1)];
   [(0, 1, 1); (0, 2, 3); (0, 3, 1); (0, 4, 2); (3, 4, 1); (2, 2, 1)]].

Example tangle_suits : Pairs.suits tangle /\ dynamic_diameter_at_most 2 tangle /\ ~ dynamic_diameter_at_most 1 tangle.
Proof.
  split; [|split].
  - split; [simpl; lia|]. split; [reflexivity|check_model].
  - check_diameter.
  - intros D. discriminate (D 0 1 3); simpl; lia.
Qed.

Example tangle_degrees t p : p < 5 -> length (receivers tangle t p) <= 7.
Proof. intros Hp. apply Nat.leb_le, (all_agents_true _ _ _ (fun next p => length (next p) <=? 7)); trivial. Qed.

Example tangle_counts : exists r, is_clean_run (congested_counting_pairs 2) tangle r /\
  settled_from (congested_counting_pairs 2) tangle 50 (eq 5) r.
Proof.
  eexists. split; [apply clean_run_exists|]. apply (pairs_counts 2 tangle); try apply tangle_suits.
  apply clean_run_exists.
Qed.

(* It takes seven rounds of five steps, where the bound allows ten. *)
Example tangle_run : outputs 2 tangle 34 = repeat None 5 /\ outputs 2 tangle 35 = repeat (Some 5) 5.
Proof. split; vm_compute; reflexivity. Qed.

(* A path of three agents is simple, and has the greatest diameter that a connected network can have. *)
Definition short_path := listed false (leader_and 2) [[(0, 1, 1); (1, 2, 1)]].

Example short_path_suits : Pairs.suits short_path /\ simple short_path /\ dynamic_diameter_at_most 2 short_path.
Proof.
  split; [|split; [check_model|apply dynamic_diameter; [check_model|reflexivity]]].
  split; [simpl; lia|]. split; [reflexivity|check_model].
Qed.

(* Agents that are told only that n is at most 6, which is twice too large. *)
Example short_path_with_a_bound r : is_clean_run (congested_counting_pairs 5) short_path r ->
  settled_from (congested_counting_pairs 5) short_path 108 (eq 3) r.
Proof. intros run. apply (pairs_quadratic 6 2 short_path r); [apply short_path_suits|simpl; lia|exact run]. Qed.

(* The premise on the diameter is needed: with too small a d, the leader terminates with 2. *)
Example too_small_a_diameter : hd None (outputs 1 short_path 3) = Some 2.
Proof. reflexivity. Qed.

(* Two agents take exactly (2d + 1)(3n - 5) steps. *)
Example bound_is_met : let G := listed false (leader_and 1) [[(0, 1, 1)]] in
  outputs 1 G 2 = [None; None] /\ outputs 1 G 3 = [Some 2; Some 2].
Proof. now split. Qed.
