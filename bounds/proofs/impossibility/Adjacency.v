(* Networks given by a test of adjacency, and the step of an agent whose neighbours are known. *)
From Coq Require Import Relations.
From Coq Require Export ZifyBool.
From Histree Require Export Runs Impossibility.

Lemma count_in_filter n (test : nat -> bool) q : q < n -> count (filter test (seq 0 n)) (Nat.eqb q) = test q.
Proof.
  intros small. rewrite count_sum, sum_filter, <- (sum_single n q (fun p => test p)) by exact small.
  apply sum_ext. intros p _. rewrite (Nat.eqb_sym q). apply Nat.mul_comm.
Qed.

Section Graph.
  Variables (n : nat) (labels : nat -> label) (joined : nat -> nat -> nat -> bool).

  (* Each link needs to be named in one direction only. *)
  Definition adjacent t p q := negb (p =? q) && (joined t p q || joined t q p).

  Definition graph : network := {|
    size := n;
    leader p := leads (labels p);
    input p := value (labels p);
    receivers t p := filter (adjacent t p) (seq 0 n)
  |}.

  Lemma adjacent_sym t p q : adjacent t p q = adjacent t q p.
  Proof. unfold adjacent. now rewrite Nat.eqb_sym, orb_comm. Qed.

  Lemma graph_label p : label_of graph p = labels p.
  Proof. unfold label_of. cbn. now destruct (labels p). Qed.

  Lemma graph_labels : labels_of graph = map labels (seq 0 n).
  Proof. apply map_ext, graph_label. Qed.

  Lemma graph_links t p q : q < n -> links graph t p q = adjacent t p q.
  Proof. apply count_in_filter. Qed.

  Lemma graph_receivers t p q : In q (receivers graph t p) <-> q < n /\ adjacent t p q = true.
  Proof. cbn. rewrite filter_In, in_seq. intuition lia. Qed.

  (* A step is connected if all agents but one have a neighbour of a lower rank. *)
  Definition ranked t (root : nat) (rank : nat -> nat) :=
    forall p, p < n -> p <> root -> exists q, q < n /\ adjacent t p q = true /\ rank q < rank p.

  Lemma graph_connected : (forall t, exists root rank, ranked t root rank) -> connected graph.
  Proof.
    intros ranks t. destruct (ranks t) as (root & rank & descends).
    set (reaches := clos_refl_trans nat (fun p q => In q (receivers graph t p))).
    assert (via_root : forall p, p < n -> reaches p root /\ reaches root p).
    { induction p as [p IH] using (induction_ltof1 _ rank). intros small.
      destruct (Nat.eq_dec p root) as [->|other]; [split; apply rt_refl|].
      destruct (descends p small other) as (q & inside & link & lower), (IH q lower inside).
      split; apply rt_trans with q; auto; apply rt_step, graph_receivers; now rewrite ?(adjacent_sym t q). }
    intros p small. split; [now intros q []%graph_receivers|].
    intros q inside. apply rt_trans with root; now apply via_root.
  Qed.

  Lemma graph_ordinary : (forall t, exists root rank, ranked t root rank) -> ordinary graph.
  Proof.
    intros ranks. split; [now apply graph_connected|]. split; intros t p q ? ?; rewrite !graph_links by easy.
    - now rewrite adjacent_sym.
    - unfold adjacent. destruct (p =? q), (_ || _); cbn; lia.
  Qed.

  Definition has_neighbours t p (others : list nat) :=
    NoDup others /\ forall q, In q others <-> q < n /\ adjacent t p q = true.

  Lemma one_neighbour t p u : (forall q, u = q <-> q < n /\ adjacent t p q = true) -> has_neighbours t p [u].
  Proof. clear labels. intros only. split; [now repeat constructor|]. intros q. rewrite <- only. cbn. tauto. Qed.

  Lemma two_neighbours t p u v : u <> v -> (forall q, u = q \/ v = q <-> q < n /\ adjacent t p q = true) ->
    has_neighbours t p [u; v].
  Proof.
    clear labels. intros two only. split; [repeat constructor; cbn; lia|]. intros q. rewrite <- only. cbn. tauto.
  Qed.

  Lemma neighbours_receive t p others : has_neighbours t p others -> Permutation (receivers graph t p) others.
  Proof.
    intros [once exactly]. apply NoDup_Permutation; [apply NoDup_filter, seq_NoDup|exact once|].
    intros q. now rewrite graph_receivers.
  Qed.

  Context {Output : Type} (P : protocol Output).

  Lemma graph_arrivals t c q : q < n -> arrivals P graph t c q = map (sent P graph t c) (receivers graph t q).
  Proof.
    intros small. unfold arrivals. cbn [size receivers graph].
    induction (seq 0 n) as [|p others IH] in |- *; [reflexivity|]. cbn [flat_map filter].
    rewrite IH, graph_links, (adjacent_sym t p) by exact small. now destruct (adjacent t q p).
  Qed.

  Lemma graph_sent t c p others : has_neighbours t p others ->
    sent P graph t c p = send P (labels p) (length others) (c p).
  Proof. intros known%neighbours_receive. unfold sent. now rewrite graph_label, known. Qed.

  (* If all neighbours send one message, then shuffling the inbox changes nothing. *)
  Lemma step_with_equal_messages r t q others m : is_run P graph r -> q < n -> has_neighbours t q others ->
    (forall p, In p others -> sent P graph t (r t) p = m) ->
    r (S t) q = receive P (labels q) (length others) (r t q) (repeat m (length others)).
  Proof.
    intros run small known%neighbours_receive equal. destruct (run t q small) as (inbox & shuffled & ->).
    rewrite graph_label, known. f_equal. apply Permutation_repeat.
    rewrite shuffled, graph_arrivals, known by exact small. clear - equal.
    induction others as [|p others IH]; cbn in *; [easy|]. rewrite equal, IH; auto.
  Qed.
End Graph.
