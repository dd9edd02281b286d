(* How depths behave in a run of "middle-third". The greatest depth grows by at most one in a step, and a view
   reaches all agents in tau (n - 1) steps. So the agents' depths stay that close together, and edges are short. *)
From Histree Require Export ThirdViews.
From Histree Require Sums.
Open Scope nat_scope.

(* The premises of the theorem. *)
Record setting := {
  G : network;
  tau : nat;
  D0 : nat;
  r : nat -> nat -> view;
  two_agents : 2 <= size G;
  rounds : union_connected tau G;
  is_a_run : is_semi_synchronous_run middle_third G r;
  shallow_start : forall p, p < size G -> depth (r 0 p) <= D0
}.

Section Run.
  Variable X : setting.
  Notation G := (G X). Notation tau := (tau X). Notation D0 := (D0 X). Notation r := (r X). Notation n := (size G).

  (* The time that a view needs to reach all agents. *)
  Definition delay : nat := tau * (n - 1).

  Lemma step t q : q < n ->
    (exists heard, Permutation heard (arrivals middle_third G t (r t) q) /\
       r (S t) q = Step (label_of G q) (length (receivers G t q)) (r t q) heard) \/
    isolated G t q /\ r (S t) q = r t q.
  Proof.
    intros Q. destruct (is_a_run X t q Q) as [(inbox & shuffled & E)|]; [left|now right].
    exists (sort inbox). split; [|easy]. exact (perm_trans (sort_permutes inbox) shuffled).
  Qed.

  Lemma in_arrivals t q a :
    In a (arrivals middle_third G t (r t) q) <-> exists p, p < n /\ In q (receivers G t p) /\ a = r t p.
  Proof.
    assert (linked : forall p, 0 < links G t p q <-> In q (receivers G t p)).
    { intros p. unfold links. rewrite Sums.count_pos. setoid_rewrite Nat.eqb_eq.
      split; [now intros (x & I & ->)|eauto]. }
    unfold arrivals. rewrite in_flat_map. setoid_rewrite in_range. setoid_rewrite <- linked.
    split; intros (p & P & H); exists p; (split; [easy|]).
    - split; [destruct links; [easy|lia]|now apply repeat_spec in H].
    - destruct H as [H ->]. destruct links; [lia|now left].
  Qed.

  Lemma receiver_exists t p q : p < n -> In q (receivers G t p) -> q < n.
  Proof. intros P. now apply (rounds X t p P). Qed.

  (* A new node hangs on nodes that agents held a step before. *)
  Lemma new_node t q : q < n ->
    r (S t) q = r t q \/ forall a, In a (above (r (S t) q)) -> exists p, p < n /\ a = r t p.
  Proof.
    intros Q. destruct (step t q Q) as [(heard & H & ->)|[_ E]]; [right|now left].
    intros a [<-|I]; [eauto|]. apply (Permutation_in _ H), in_arrivals in I as (p & ? & _ & ?). eauto.
  Qed.

  Lemma branch_grows s t p : p < n -> s <= t -> In (r s p) (branch (r t p)).
  Proof.
    intros P. induction 1 as [|t _ IH]; [apply branch_bottom|].
    destruct (step t p P) as [(heard & _ & ->)|[_ ->]]; [now right|easy].
  Qed.

  Lemma depth_grows s t p : p < n -> s <= t -> depth (r s p) <= depth (r t p).
  Proof. intros P later. now apply branch_depth, branch_grows. Qed.

  (* False nodes are no deeper than D0. *)
  Lemma deep_nodes_are_true t v : D0 < depth v -> forall p, p < n -> In v (nodes (r t p)) ->
    exists s q, q < n /\ v = r (S s) q /\ forall a, In a (above v) -> exists p, p < n /\ a = r s p.
  Proof.
    intros deep. induction t as [|t IH]; intros p P I.
    - apply nodes_depth in I. pose proof (shallow_start X p P). lia.
    - destruct (new_node t p P) as [E|H]; [rewrite E in I; eauto|].
      apply nodes_unfold in I as [<-|(a & (q & Q & ->)%H & I)]; eauto.
  Qed.

  Lemma deep_labels_are_true t p v : p < n -> In v (branch (r t p)) -> D0 < depth v -> label_at v = label_of G p.
  Proof.
    intros P I deep. induction t as [|t IH].
    - apply branch_depth in I. pose proof (shallow_start X p P). lia.
    - destruct (step t p P) as [(heard & _ & E)|[_ E]]; rewrite E in I; [destruct I as [<-|]|]; auto.
  Qed.

  Lemma one_deeper_a_step s d : (forall p, p < n -> depth (r s p) <= d) ->
    forall k q, q < n -> depth (r (s + k) q) <= d + k.
  Proof.
    intros H. induction k as [|k IH]; intros q Q; [rewrite !Nat.add_0_r; auto|]. rewrite !Nat.add_succ_r.
    destruct (new_node (s + k) q Q) as [->|new]; [auto|]. apply depth_le. intros a (p & P & ->)%new. auto.
  Qed.

  (** Flooding *)

  Lemma never_forgets v s t p : p < n -> s <= t -> In v (nodes (r s p)) -> In v (nodes (r t p)).
  Proof. intros P later I. now apply (nodes_trans _ _ _ I), branch_nodes, branch_grows. Qed.

  Lemma link_informs v t p q : p < n -> sends_within G tau t p q ->
    In v (nodes (r t p)) -> In v (nodes (r (t + tau) q)).
  Proof.
    intros P (k & K & link) I. pose proof (receiver_exists _ _ _ P link) as Q.
    apply (never_forgets v (S (t + k))); [easy|lia|]. apply (never_forgets v t (t + k)) in I; [|easy|lia].
    apply (nodes_trans _ _ _ I), nodes_above.
    destruct (step (t + k) q Q) as [(heard & H & ->)|[[_ deaf] _]]; [|now destruct (deaf p)].
    right. apply (Permutation_in _ (Permutation_sym H)), in_arrivals. eauto.
  Qed.

  (* A set of agents that a round's links do not leave is empty or has them all. *)
  Lemma closed_under_round t (A : nat -> Prop) :
    (forall p q, p < n -> sends_within G tau t p q -> A p -> A q) -> forall p q, p < n -> q < n -> A p -> A q.
  Proof.
    intros closed p q P Q. pose proof (clos_rt_rt1n _ _ _ _ (proj2 (rounds X t p P) q Q)) as path. clear Q.
    induction path as [|p p' q link _ IH]; [easy|]. intros H. apply IH; [|eauto].
    destruct link as (k & _ & link). eapply receiver_exists; eauto.
  Qed.

  Definition informed (v : view) (t : nat) : nat := count (seq 0 n) (fun q => existsb (equal v) (nodes (r t q))).

  Lemma informed_grows v t p : p < n -> In v (nodes (r t p)) ->
    informed v t < informed v (t + tau) \/ forall q, q < n -> In v (nodes (r t q)).
  Proof.
    intros P I. destruct (le_lt_dec (informed v (t + tau)) (informed v t)) as [stuck|]; [right|now left].
    intros q Q. apply (closed_under_round t (fun q => In v (nodes (r t q)))) with p; auto.
    clear p q P Q I. intros p q P link I. pose proof (link_informs v t p q P link I) as J.
    apply (reflect_iff _ _ (member_spec _ _)) in J. apply (reflect_iff _ _ (member_spec _ _)).
    apply Sums.count_tight with (x := q) (2 := stuck); [| |easy].
    - intros x small%in_range. rewrite <- !(reflect_iff _ _ (member_spec _ _)). apply never_forgets; lia.
    - destruct link as (k & _ & link). eapply in_range, receiver_exists; eauto.
  Qed.

  Lemma flood s t p q : p < n -> q < n -> s + delay <= t -> In (r s p) (nodes (r t q)).
  Proof.
    intros P Q late. apply (never_forgets _ (s + delay)); auto. set (v := r s p).
    assert (H : forall k, k < informed v (s + tau * k) \/ In v (nodes (r (s + tau * k) q))).
    { assert (own : forall k, In v (nodes (r (s + k) p))) by (intros; apply branch_nodes, branch_grows; lia).
      induction k as [|k IH].
      - left. apply Sums.count_pos. exists p. now rewrite in_range, <- (reflect_iff _ _ (member_spec _ _)).
      - replace (s + tau * S k) with (s + tau * k + tau) by lia.
        destruct IH, (informed_grows v _ p P (own (tau * k))); [left; lia|..];
          right; apply (never_forgets v (s + tau * k)); auto; lia. }
    destruct (H (n - 1)) as [all|]; [|easy]. apply (reflect_iff _ _ (member_spec _ _)).
    apply (Sums.count_tight (seq 0 n) (fun q => existsb (equal v) (nodes (r (s + delay) q))) (fun _ => true)); auto.
    - rewrite Sums.count_all, seq_length. unfold informed in all. fold delay in all. lia.
    - now apply in_range.
  Qed.

  (** Depths *)

  Lemma depths_are_close s k p q : p < n -> q < n -> depth (r (s + k) q) <= Nat.max D0 (depth (r s p)) + delay + k.
  Proof.
    intros P. apply one_deeper_a_step. clear q. intros q Q. destruct (le_lt_dec delay s).
    - replace s with (s - delay + delay) at 1 by lia. apply one_deeper_a_step; [|easy]. intros o O.
      etransitivity; [|apply Nat.le_max_r]. apply nodes_depth, flood; lia.
    - pose proof (one_deeper_a_step 0 D0 (shallow_start X) s q Q). simpl in *. lia.
  Qed.

  Lemma edges_are_short t p a v : p < n -> In v (nodes (r t p)) -> In a (above v) ->
    depth v <= Nat.max D0 (depth a) + delay + 1.
  Proof.
    intros P I J. destruct (le_lt_dec (depth v) D0); [lia|].
    destruct (deep_nodes_are_true t v) with p as (s & q & Q & E & held); [lia|easy..|].
    apply held in J as (o & O & ->). pose proof (depths_are_close s 1 o q O Q) as close.
    rewrite Nat.add_1_r, <- E in close. lia.
  Qed.

  (* Since there is another agent, each one has a link in every round. *)
  Lemma sends_in_round t p : p < n -> exists q, sends_within G tau t p q.
  Proof.
    intros P. pose proof (two_agents X). assert (exists q, q < n /\ q <> p) as (q & Q & other).
    { destruct p; [exists 1|exists 0]; lia. }
    destruct (clos_rt_rt1n _ _ _ _ (proj2 (rounds X t p P) q Q)); now eauto.
  Qed.

  Lemma tau_positive : 0 < tau.
  Proof. pose proof (two_agents X). destruct (sends_in_round 0 0) as (_ & k & ? & _); lia. Qed.

  Lemma one_deeper_a_round k p : p < n -> k <= depth (r (tau * k) p).
  Proof.
    intros P. induction k as [|k IH]; [lia|]. destruct (sends_in_round (tau * k) p P) as (q & i & I & link).
    pose proof (depth_grows (tau * k) (tau * k + i) p P) as before.
    pose proof (depth_grows (S (tau * k + i)) (tau * S k) p P) as after.
    destruct (step (tau * k + i) p P) as [(heard & _ & E)|[[mute _] _]]; [|now rewrite mute in link].
    rewrite E in after. simpl in after. lia.
  Qed.

  (* A whole round takes place just below any depth. It starts when the last agent has passed that depth. *)
  Lemma round_below d : D0 <= d ->
    exists t, forall k p, k < tau -> p < n -> d < depth (r (t + k) p) <= d + delay + tau.
  Proof.
    intros deep. pose proof (two_agents X). assert (passed := one_deeper_a_round (S d)).
    induction (tau * S d) as [|t IH].
    { specialize (passed 0). pose proof (shallow_start X 0). lia. }
    destruct (Sums.all_or (seq 0 n) (fun p => d < depth (r t p)) (exists p, p < n /\ depth (r t p) <= d))
      as [all|(last & L & shallow)].
    - intros p P%in_range. destruct (le_lt_dec (depth (r t p)) d); eauto.
    - apply IH. intros p P. now apply all, in_range.
    - exists (S t). intros k p K P. pose proof (passed p P). pose proof (depth_grows (S t) (S t + k) p P).
      pose proof (depths_are_close t (S k) last p L P) as close. rewrite <- Nat.add_succ_comm in close. lia.
  Qed.
End Run.
