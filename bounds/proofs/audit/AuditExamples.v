(* The premises of the theorems on congested-counting-audited can be met, the adversary of the game can do harm,
   and some runs are computed. *)
From Coq Require Import Relations.
From Histree Require Import Witness Runs AuditWeights AuditedCounting AuditMessages.
Import Audited.

Definition leader_and k := (true, 0%Z) :: repeat (false, 0%Z) k.

Definition outputs G t : list (option nat) :=
  map (output counting) (states_at counting G (fun p => initial counting (label_of G p)) t).

Definition two_agents := listed false (leader_and 1) [[(0, 1, 1)]].

(* A network that changes, with parallel links and a loop. *)
Definition tangle := listed false (leader_and 2) [[(0, 1, 2); (0, 2, 1); (2, 2, 1)]; [(0, 1, 1); (1, 2, 1)]].

Example two_agents_in_model : in_model two_agents.
Proof. split; [simpl; lia|]. split; [reflexivity|check_model]. Qed.

Example tangle_in_model : in_model tangle.
Proof. split; [simpl; lia|]. split; [reflexivity|check_model]. Qed.

Example tangle_has_small_messages : exists r, is_clean_run counting tangle r /\
  forall t p x, p < 3 -> In x (numbers_in (sent counting tangle t (r t) p)) -> x <= max 3 (2 * time_bound 3 + 2).
Proof.
  eexists. split; [apply clean_run_exists|]. apply (audited_messages tangle _ 3 tangle_in_model (clean_run_exists _ _)).
  intros t p ?. apply Nat.leb_le, (all_agents_true _ _ _ (fun next p => length (next p) <=? 3)); trivial.
Qed.

(* One probe of 21 steps, the waiting step, and two queries of the roll call. *)
Example two_agents_run : outputs two_agents 29 = [None; None] /\ outputs two_agents 30 = [Some 2; Some 2].
Proof. split; vm_compute; reflexivity. Qed.

(* The epoch D = 2 takes 840 steps, and fails. With D = 4 there are three probes of 41 steps. *)
Example tangle_run : outputs tangle 987 = repeat None 3 /\ outputs tangle 988 = repeat (Some 3) 3.
Proof. split; vm_compute; reflexivity. Qed.

Definition joining (edges : list (nat * nat)) (p q : nat) : nat :=
  count edges (fun e => (fst e =? p) && (snd e =? q) || (fst e =? q) && (snd e =? p)).

Ltac check_agents :=
  let p := fresh in intros p ?; repeat (lia || (destruct p as [|p]; [vm_compute; intros; auto; discriminate|])).

Ltac check_probe :=
  split; [intros; apply count_ext; intros; apply orb_comm|split; [vm_compute; lia|reflexivity]..
         |check_agents|check_agents|check_agents].

Ltac play edges o stays :=
  eapply Relation_Operators.rt1n_trans;
    [eapply (Probe _ _ _ (joining edges) o stays); [reflexivity|check_probe|vm_compute; reflexivity]|].

(* The game has outputs. *)
Example game_has_an_output : can_output 2 2 2 (first_position (Nat.eqb 0)).
Proof.
  eapply Later.
  { eapply (Probe _ _ _ (joining [(0, 1)]) (Outcome 0 1 1 1 1 1) (fun _ => true)); [easy|check_probe|reflexivity]. }
  eapply Later; [eapply (Wait _ _ _ _ (fun _ => true)); [reflexivity|now split]|].
  apply Now; [reflexivity|]. intros [|[|x]] inside; [exists 0|exists 1|vm_compute in inside; lia]; auto.
Qed.

(* The audit is needed. The leader of seven agents hears agents 1 and 2. Then agent 1 hears one of the rest, and
   agent 2 hears three and drops out. The count gives 5, and after the waiting step each class has a loyal member. *)
Example count_is_fooled : exists s stays,
  clos_refl_trans_1n _ (move 7 8) (first_position (Nat.eqb 0)) s /\
  phase_of (board_of s) = Waiting 5 /\ legal_wait 7 s stays /\
  map (members 7 (class_of s) stays) (present (census_of (board_of s))) = [1; 3; 1].
Proof.
  eexists _, (fun p => negb (p =? 2) && negb (p =? 6)). split.
  - play [(0, 1); (0, 2)] (Outcome 0 1 2 2 0 1) (fun _ : nat => true).
    play [(0, 1); (0, 2)] (Outcome 0 2 2 2 1 1) (fun _ : nat => true).
    play [(1, 3); (2, 4); (2, 5); (2, 6)] (Outcome 2 1 1 1 1 1) (fun p => negb (p =? 2)).
    apply Relation_Operators.rt1n_refl.
  - split; [reflexivity|]. split; [|now vm_compute]. split; [now intros p _ [? _]%andb_true_iff|].
    intros. exists 6. auto.
Qed.
