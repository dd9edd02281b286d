(* The premises of theorem_middle_third can be met, and it needs two agents. *)
From Histree Require Import ThirdSettles.
Open Scope nat_scope.

(* Three agents in a directed ring, of which a step has only one link. The agent without a link is inactive. *)
Definition relay : network := {|
  size := 3;
  leader _ := false;
  input p := if p =? 0 then 7%Z else 0%Z;
  receivers t p := if p =? t mod 3 then [S p mod 3] else []
|}.

Lemma relay_is_union_connected : union_connected 3 relay.
Proof.
  assert (next : forall t p, p < 3 -> clos_refl_trans nat (sends_within relay 3 t) p (S p mod 3)).
  { intros t p P. apply rt_step. assert (exists k, k < 3 /\ (t + k) mod 3 = p) as (k & K & E).
    { exists ((p + 2 * t) mod 3). split; [now apply Nat.mod_upper_bound|]. rewrite Nat.add_mod_idemp_r by easy.
      replace (t + (p + 2 * t)) with (p + t * 3) by lia. now rewrite Nat.mod_add, Nat.mod_small. }
    exists k. split; [easy|]. cbn [receivers relay]. rewrite E, Nat.eqb_refl. now left. }
  intros t p P. cbn [size relay] in *. split.
  - cbn [receivers relay]. destruct (p =? _); [|easy]. intros q [<-|[]]. now apply Nat.mod_upper_bound.
  - intros q Q. assert (q = p \/ q = S p mod 3 \/ q = S (S p mod 3) mod 3) as [->|[->| ->]].
    { destruct p as [|[|[|]]]; simpl; lia. }
    + apply rt_refl.
    + auto.
    + eapply rt_trans; apply next; [easy|now apply Nat.mod_upper_bound].
Qed.

(* A false view, of an agent that has only ever heard itself and has the input 5. *)
Fixpoint hermit (d : nat) : view :=
  match d with 0 => Start (Label false 5) | S d => let v := hermit d in Step (Label false 5) 1 v [v] end.

Definition relay_step (t : nat) (c : nat -> view) (q : nat) : view :=
  if q =? (t mod 3 + 2) mod 3 then c q
  else receive middle_third (label_of relay q) (length (receivers relay t q)) (c q) (arrivals middle_third relay t c q).

(* The agents start at the depths 4, 2 and 0. Their views are listed, so that a computation finds each once. *)
Fixpoint relay_run (t : nat) : nat -> view :=
  let views := match t with
    | 0 => map hermit [4; 2; 0]
    | S t => map (relay_step t (relay_run t)) [0; 1; 2]
    end in
  fun q => nth q views (hermit 0).

Lemma relay_run_is_a_run : is_semi_synchronous_run middle_third relay relay_run.
Proof.
  intros t q Q.
  replace (relay_run (S t) q) with (relay_step t (relay_run t) q)
    by (destruct q as [|[|[|]]]; [reflexivity..|simpl in Q; lia]).
  unfold relay_step. destruct (Nat.eqb_spec q ((t mod 3 + 2) mod 3)) as [->|]; [right|left].
  - split; [|easy]. unfold isolated. cbn [receivers relay size]. pose proof (Nat.mod_upper_bound t 3).
    destruct (t mod 3) as [|[|[|]]]; [..|lia]; (split; [easy|]); intros [|[|[|]]]; simpl; lia.
  - now eexists.
Qed.

Example relay_settles : settled_from middle_third relay (9 * 54) (true_frequencies relay) relay_run.
Proof.
  apply (proj2 settles relay 3 4); [simpl; lia|apply relay_is_union_connected|apply relay_run_is_a_run|].
  intros [|[|[|]]]; simpl; lia.
Qed.

(* The frequencies of the inputs 0, 5 and 7 that the agents output at time t. *)
Definition outputs_at (t : nat) : list (option (list Q)) :=
  map (fun p => option_map (fun f => map (fun x => f (Label false x)) [0; 5; 7]%Z) (solve (relay_run t p))) [0; 1; 2].

(* At time 7 all agree on a wrong answer. At time 9 they are right, far sooner than the theorem promises. *)
Example relay_outputs :
  outputs_at 0 = [Some [0; 1; 0]; Some [0; 1; 0]; None]%Q /\
  outputs_at 7 = repeat (Some [2 # 3; 1 # 3; 0]%Q) 3 /\
  outputs_at 9 = repeat (Some [2 # 3; 0; 1 # 3]%Q) 3.
Proof. now vm_compute. Qed.

(* One agent alone is union-connected without any link. It may stay inactive, and keep its false output. *)
Definition alone : network := {| size := 1; leader _ := false; input _ := 0%Z; receivers _ _ := [] |}.

Example one_agent_is_too_few : union_connected 1 alone /\
  is_semi_synchronous_run middle_third alone (fun _ _ => hermit 1) /\
  forall T, ~ settled_from middle_third alone T (true_frequencies alone) (fun _ _ => hermit 1).
Proof.
  split; [|split].
  - intros t p P. split; [easy|]. intros q Q. simpl in *. replace q with p by lia. apply rt_refl.
  - intros t q _. right. now repeat split.
  - intros T H. destruct (H T 0) as (f & E & right); [easy|simpl; lia|].
    apply (f_equal (option_map (fun f => f (Label false 5)))) in E. specialize (right (Label false 5)).
    cbn [option_map] in E. remember (f (Label false 5)) as x. vm_compute in E. now injection E as <-.
Qed.
