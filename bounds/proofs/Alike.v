(* Having the same view is an equivalence, which each step refines. *)
From Histree Require Export Statements Sums.

Definition same_message m t (x y : agent * nat) := alike m t (fst x) (fst y) && (snd x =? snd y).

Lemma same_message_equivalence m t : equivalence (alike m t) -> equivalence (same_message m t).
Proof.
  intros [R H]. unfold same_message. split.
  - intros x. now rewrite R, Nat.eqb_refl.
  - intros x y [e ->%Nat.eqb_eq]%andb_prop z. now rewrite (H _ _ e).
Qed.

Lemma alike_0 m a b : alike m 0 a b = true <-> is_leader a = is_leader b /\ input_of a = input_of b.
Proof. simpl. now rewrite andb_true_iff, eqb_true_iff, BinInt.Z.eqb_eq. Qed.

Definition same_step m t a b := (m <> Unaware -> outdegree t a = outdegree t b) /\
  forall f, respects (same_message m t) f -> sum (inbox m t a) f = sum (inbox m t b) f.

Lemma unfold_alike m t a b : equivalence (alike m t) ->
  alike m (S t) a b = true <-> alike m t a b = true /\ same_step m t a b.
Proof.
  intros H%same_message_equivalence. unfold same_step. simpl.
  rewrite !andb_true_iff, (same_multiset_sums H). destruct m; rewrite ?Nat.eqb_eq; intuition congruence.
Qed.

Lemma alike_equivalence m t : equivalence (alike m t).
Proof.
  induction t as [|t IH]; split.
  - intros. now apply alike_0.
  - intros x y [L I]%alike_0 z. simpl. now rewrite L, I.
  - intros. apply unfold_alike; auto. repeat split. apply IH.
  - intros x y (e & D & F)%unfold_alike z; auto. apply eq_true_iff_eq.
    rewrite !unfold_alike, (proj2 IH _ _ e) by auto.
    split; intros (? & D' & F'); repeat split; auto; intros; rewrite <- ?D', <- ?F'; auto; symmetry; auto.
Qed.

Lemma alike_S m t a b : alike m (S t) a b = true <-> alike m t a b = true /\ same_step m t a b.
Proof. apply unfold_alike, alike_equivalence. Qed.
Lemma alike_refl m t a : alike m t a a = true.
Proof. apply alike_equivalence. Qed.
Lemma alike_sym m t a b : alike m t a b = alike m t b a.
Proof. apply class_sym, alike_equivalence. Qed.
Lemma alike_left {m t a b} : alike m t a b = true -> forall c, alike m t a c = alike m t b c.
Proof. apply alike_equivalence. Qed.
Lemma alike_right {m t a b} : alike m t a b = true -> forall c, alike m t c a = alike m t c b.
Proof. intros e c. now apply (class_respects (alike_equivalence m t)). Qed.
Lemma alike_parent {m t a b} : alike m (S t) a b = true -> alike m t a b = true.
Proof. now intros []%alike_S. Qed.
Lemma alike_earlier {m t a b} s : alike m t a b = true -> s <= t -> alike m s a b = true.
Proof. intros e L. induction L; auto using alike_parent. Qed.
Lemma alike_leader {m t a b} : alike m t a b = true -> is_leader a = is_leader b.
Proof. intros e. apply (alike_0 m), (alike_earlier 0 e). lia. Qed.
Lemma alike_input {m t a b} : alike m t a b = true -> input_of a = input_of b.
Proof. intros e. apply (alike_0 m), (alike_earlier 0 e). lia. Qed.
Lemma alike_outdegree {t a b} : alike Late (S t) a b = true -> outdegree t a = outdegree t b.
Proof. intros (_ & D & _)%alike_S. now apply D. Qed.
Global Arguments alike : simpl never.
#[export] Hint Resolve alike_refl alike_parent alike_equivalence : core.

Lemma in_agents G a : In a (agents G) <-> net a = G /\ name a < size G.
Proof.
  unfold agents. rewrite in_map_iff. split.
  - intros (p & <- & I%in_seq). now simpl.
  - intros [<- L]. exists (name a). rewrite in_seq. destruct a. simpl in *. intuition lia.
Qed.
Lemma agents_length G : length (agents G) = size G.
Proof. unfold agents. now rewrite map_length, seq_length. Qed.
Lemma in_inbox m t b x : In x (inbox m t b) -> In (fst x) (agents (net b)).
Proof. now intros (a & I & (port & <- & _)%in_map_iff)%in_flat_map. Qed.

Definition messages t a b := links (net a) t (name a) (name b).

Lemma sum_inbox m t b f :
  sum (inbox m t b) (fun x => f (fst x)) = sum (agents (net b)) (fun a => messages t a b * f a).
Proof.
  unfold inbox. rewrite sum_flat_map. apply sum_ext. intros a _. rewrite sum_map, sum_filter. simpl.
  unfold messages, links, outdegree. rewrite (sum_nth _ (fun q => (name b =? q) * f a)), count_sum.
  rewrite Nat.mul_comm, <- sum_scale. apply sum_ext. lia.
Qed.
Lemma sum_senders t b f : sum (senders t b) f = sum (agents (net b)) (fun a => messages t a b * f a).
Proof. unfold senders. rewrite sum_map. apply sum_inbox. Qed.

Lemma alike_senders {m t a b} f :
  alike m (S t) a b = true -> respects (alike m t) f -> sum (senders t a) f = sum (senders t b) f.
Proof.
  intros (_ & _ & H)%alike_S F. rewrite !sum_senders, <- !(sum_inbox m). apply H.
  intros x y [e _]%andb_prop. auto.
Qed.

Lemma alike_by_senders m t a b : m = Unaware \/ m = Late -> alike m t a b = true ->
  (m = Late -> outdegree t a = outdegree t b) ->
  (forall f, respects (alike m t) f -> sum (senders t a) f = sum (senders t b) f) -> alike m (S t) a b = true.
Proof.
  intros M e D H. apply alike_S. repeat split; [auto|tauto|]. intros f F.
  assert (U : forall c, sum (inbox m t c) f = sum (senders t c) (fun x => f (x, 0))).
  { intros c. unfold senders, inbox. rewrite sum_map, !sum_flat_map. apply sum_ext. intros.
    rewrite !sum_map. now destruct M; subst. }
  rewrite !U. apply H. intros x y xy. apply F. unfold same_message. simpl. now rewrite xy.
Qed.

(* More awareness tells more agents apart. *)
Lemma alike_coarser m m' t : m' = Unaware \/ m' = Late /\ m <> Unaware ->
  forall a b, alike m t a b = true -> alike m' t a b = true.
Proof.
  intros M. induction t as [|t IH]; intros a b e; [exact e|]. apply alike_by_senders; [tauto|auto| |].
  - intros ->. apply alike_S in e. apply e. now destruct M.
  - intros f F. apply (alike_senders f e). intros x y xy. auto.
Qed.

Lemma sum_receivers G t a f : connected G -> In a (agents G) ->
  sum (agents G) (fun b => messages t a b * f b) = sum (receivers G t (name a)) (fun q => f (Agent G q)).
Proof.
  intros C [N L]%in_agents. unfold agents, messages, links. rewrite sum_map, N. simpl.
  erewrite sum_ext by (intros; now rewrite count_sum, Nat.mul_comm, <- sum_scale). rewrite sum_swap.
  apply sum_ext. intros q I. rewrite <- (sum_single (size G) q (fun q => f (Agent G q))).
  - apply sum_ext. lia.
  - now apply (C t (name a)).
Qed.
Lemma messages_sym G t a b : undirected G -> In a (agents G) -> In b (agents G) -> messages t a b = messages t b a.
Proof. intros U [N ?]%in_agents [N' ?]%in_agents. unfold messages. rewrite N, N'. now apply U. Qed.
Lemma undirected_senders G t a f : connected G -> undirected G -> In a (agents G) ->
  sum (senders t a) f = sum (receivers G t (name a)) (fun q => f (Agent G q)).
Proof.
  intros C U I. rewrite sum_senders, <- sum_receivers, (proj1 (proj1 (in_agents G a) I)) by auto.
  apply sum_ext. intros. now rewrite (messages_sym G).
Qed.

(* A function of the classes of late awareness agrees, on undirected networks, with one of the coarser classes. *)
Lemma undirected_views : theorem_undirected_views.
Proof.
  intros G H t a b CG CH UG UH Ia Ib.
  set (good := fun a => exists G, connected G /\ undirected G /\ In a (agents G)).
  assert (Ga : good a) by now exists G. assert (Gb : good b) by now exists H.
  clear - Ga Gb. revert a b Ga Gb. induction t as [|t IH]; intros a b Ga Gb; [reflexivity|].
  assert (D : forall c, good c -> outdegree t c = sum (senders t c) (fun _ => 1)).
  { intros c (G & C & U & I). rewrite (undirected_senders G), <- length_sum by auto.
    now apply in_agents in I as [<- _]. }
  assert (Sent : forall c x, good c -> In x (inbox Late t c) -> good (fst x)).
  { intros c x (G & C & U & [<- _]%in_agents) J%in_inbox. now exists (net c). }
  apply eq_true_iff_eq. split; [|apply alike_coarser; auto]. intros e.
  assert (O : outdegree t a = outdegree t b) by (rewrite !D by auto; now apply (alike_senders _ e)).
  change (alike Unaware t a b && true && same_multiset (same_message Unaware t) (inbox Late t a) (inbox Late t b) = true) in e.
  change (alike Late t a b && (outdegree t a =? outdegree t b) &&
          same_multiset (same_message Late t) (inbox Late t a) (inbox Late t b) = true).
  rewrite <- IH, O, Nat.eqb_refl by auto. apply andb_prop in e as [-> e]. simpl.
  unfold same_multiset in *. rewrite forallb_forall in *. intros x I. rewrite <- (e x I).
  assert (good (fst x)) by (apply in_app_or in I as []; eauto).
  f_equal; apply count_ext; intros y J; unfold same_message; rewrite IH; eauto.
Qed.
